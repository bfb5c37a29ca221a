import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Lab } from './lab';
import { PACES } from './pace';
import { measureAudience } from './parts/audience';
import { measureCatalogue } from './parts/catalogue';
import { measureConnectors } from './parts/connectors';
import { measureDisk } from './parts/disk';
import { measureImports } from './parts/imports';
import { measureMemory } from './parts/memory';
import { measureNeighbours } from './parts/neighbours';
import { measureOverload } from './parts/overload';
import { measureProofs } from './parts/proofs';
import { measurePeer, measureRates } from './parts/rates';
import { measureRetention } from './parts/retention';
import { measureScale } from './parts/scale';
import { measureSearch } from './parts/search';
import { measureSignUps } from './parts/sign-ups';
import { measureWebhooks } from './parts/webhooks';
import { measureWide } from './parts/wide';
import { Report } from './report';

const PARTS = {
  c15t: measurePeer,
  catalogue: measureCatalogue,
  rates: measureRates,
  wide: measureWide,
  disk: measureDisk,
  neighbours: measureNeighbours,
  overload: measureOverload,
  proofs: measureProofs,
  imports: measureImports,
  webhooks: measureWebhooks,
  'sign-ups': measureSignUps,
  connectors: measureConnectors,
  memory: measureMemory,
  scale: measureScale,
  search: measureSearch,
  retention: measureRetention,
  audience: measureAudience,
};
const RUN_LIMIT_MS = 60 * 60_000;

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const;
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { quick: flag, tune: flag, long: flag },
  });
  const [pace = 'usual', second] = Object.keys(flags) as (keyof typeof PACES)[];
  if (second) throw new Error('Give only one of --quick, --tune and --long.');
  const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);

  const report = new Report();
  const lab = await Lab.open(PACES[pace]);
  try {
    console.log(
      `Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, ${await lab.describeDatabase()}`,
    );
    for (const [name, measure] of Object.entries(PARTS)) {
      if (positionals.length > 0 && !positionals.includes(name)) continue;
      const startedAt = Date.now();
      await measure(lab, report);
      await lab.clear();
      console.log(`  (${name} took ${Math.round((Date.now() - startedAt) / 1000)} s)`);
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
