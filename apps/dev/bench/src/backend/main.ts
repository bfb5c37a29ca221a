import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Lab } from './lab';
import { measureMemory } from './parts/memory';
import { measureRates } from './parts/rates';
import { measureScale } from './parts/scale';
import { measureWebhooks } from './parts/webhooks';
import { Report } from './report';

const PARTS = { rates: measureRates, webhooks: measureWebhooks, memory: measureMemory, scale: measureScale };
const RUN_LIMIT_MS = 60 * 60_000;

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: 'boolean' } } });

async function main(): Promise<void> {
  const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);

  const report = new Report();
  const lab = await Lab.open(flags.quick ?? false);
  try {
    console.log(
      `Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, ${await lab.describeDatabase()}`,
    );
    for (const [name, measure] of Object.entries(PARTS)) {
      if (positionals.length === 0 || positionals.includes(name)) await measure(lab, report);
    }
  } finally {
    await lab.close();
  }
  process.exit(report.conclude() ? 0 : 1);
}

function giveUp(reason: unknown): never {
  console.error(reason);
  process.exit(1);
}

setTimeout(() => giveUp('The benchmark did not end in time.'), RUN_LIMIT_MS).unref();
main().catch(giveUp);
