import { parseArgs } from 'node:util';
import { Lab } from '../backend/lab';
import { PACES } from '../backend/pace';
import { Report } from '../backend/report';
import { SCENARIOS, measureDelivery } from './measure-delivery';

function scenarioNamed(name: string): keyof typeof SCENARIOS {
  if (Object.hasOwn(SCENARIOS, name)) return name as keyof typeof SCENARIOS;
  throw new Error(`There is no receiver "${name}". The receivers are: ${Object.keys(SCENARIOS).join(', ')}.`);
}

function count(flag: string, text?: string): number | undefined {
  if (text !== undefined && !/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} must be a whole number above 0.`);
  return text === undefined ? undefined : Number(text);
}

/** The delivery part of the backend benchmark by itself, with a choice of receivers and of how long it takes. */
async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { quick: { type: 'boolean' }, rounds: { type: 'string' }, limit: { type: 'string' } },
  });
  const options = {
    scenarios: positionals.length > 0 ? positionals.map(scenarioNamed) : undefined,
    rounds: count('rounds', values.rounds),
    limitSeconds: count('limit', values.limit),
  };

  const [report, lab] = [new Report(), await Lab.open(PACES[values.quick ? 'quick' : 'usual'])];
  try {
    console.log(`Node ${process.version}, ${await lab.describeDatabase()}`);
    await measureDelivery(lab, report, options);
  } finally {
    await lab.close();
  }
  return report.conclude();
}

main().then(
  (isSound) => process.exit(isSound ? 0 : 1),
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);
