import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { calmRun } from './runs/calm-run';
import type { Checker, Finding } from './runs/checker';
import { failureRun } from './runs/failure-run';
import { HOSTILE_STAGES, hostileRun } from './runs/hostile-run';
import { PLANTED_FAULTS, runWithFault } from './runs/planted-faults';

/** A run that has not ended by then has found something stuck. */
const RUN_LIMIT_MS = 60 * 60_000;
const FINDINGS_SHOWN = 10;

const { values: flags } = parseArgs({
  options: {
    short: { type: 'boolean', default: false },
    hostile: { type: 'boolean' },
    stage: { type: 'string', multiple: true },
    against: { type: 'string' },
    beside: { type: 'string' },
    sabotage: { type: 'boolean' },
    calm: { type: 'string' },
    replay: { type: 'string' },
    seed: { type: 'string', default: randomBytes(3).toString('hex') },
  },
});

const describe = ({ history, text }: Finding): string => `History ${history}:\n${text}\n`;

function report({
  findings,
  checker,
  problems = [],
}: {
  findings: Finding[];
  checker: Checker;
  problems?: string[];
}): boolean {
  const { tally, inbox, gateways } = checker;
  const counts: [string, number][] = [
    ['Histories', checker.historyCount],
    ['Requests answered, without read-backs', tally.total],
    ...[...tally.kinds].sort().map(([kind, count]): [string, number] => [`  ${kind}`, count]),
    ['Requests that failed, and were sent again', gateways.failures],
    ['Webhooks that arrived', inbox.count],
    ['Repeated arrivals (allowed)', inbox.repeats],
  ];
  console.log();
  for (const [name, count] of counts) console.log(`  ${name.padEnd(42)} ${String(count).padStart(7)}`);

  const all = [...problems, ...new Set(gateways.errors), ...findings.map(describe)];
  for (const problem of all.slice(0, FINDINGS_SHOWN)) console.error(`FAILED: ${problem}`);
  if (all.length === 0) console.log('\nThe model explains every answer and status, and the receiver agrees.');
  else console.log(`\n${all.length} problems. To play a history again: npm run chaos -- --replay <history>`);
  return all.length === 0;
}

async function catchesPlantedFaults(): Promise<boolean> {
  let caught = 0;
  for (const fault of PLANTED_FAULTS) {
    console.log(`Planted: ${fault.name}`);
    const first = (await runWithFault(fault)).find(({ kind }) => kind === fault.shownBy);
    console.log(first ? `Caught. ${describe(first)}` : 'NOT CAUGHT\n');
    if (first) caught++;
  }
  console.log(`Caught ${caught} of ${PLANTED_FAULTS.length} planted faults.`);
  return caught === PLANTED_FAULTS.length;
}

/** The `assent` of another checkout. */
function commandIn(folder: string | undefined): string[] | undefined {
  if (folder === undefined) return undefined;
  const program = resolve(folder, 'dist/apps/cli/src/main.js');
  return existsSync(program) ? [process.execPath, program] : giveUp(`${folder} is not a checkout that has been built.`);
}

async function outlastsHostileTenant(): Promise<boolean> {
  const { seed, short, stage: stages, against } = flags;
  if (stages?.some((stage) => !HOSTILE_STAGES.includes(stage)))
    giveUp(`--stage takes one of: ${HOSTILE_STAGES.join(', ')}.`);
  const problems = await hostileRun({ seed, short, stages, command: commandIn(against) });
  if (problems.length === 0) console.log('No process ended, and every opt-out was stored and delivered.\n');
  else console.log(`${problems.length} problems. To play a stage again: npm run chaos -- --hostile --stage <name>\n`);
  return problems.length === 0;
}

async function main(): Promise<boolean> {
  if (flags.stage && !flags.hostile) giveUp('--stage goes with --hostile.');
  if (flags.against && !flags.hostile && !flags.calm) giveUp('--against goes with --hostile or --calm.');
  if (flags.beside && !flags.calm) giveUp('--beside goes with --calm.');
  if (flags.sabotage) return catchesPlantedFaults();
  if (flags.replay !== undefined) {
    if (!/^[^/,]+\/\d+(,[^/,]+\/\d+)*$/.test(flags.replay))
      giveUp('--replay takes histories, such as quick/7,quick/9.');
    return report(await calmRun(flags.replay.split(','), { shrinks: FINDINGS_SHOWN }));
  }

  console.log(`The seed is ${flags.seed}.`);
  if (flags.hostile) return outlastsHostileTenant();
  if (flags.calm === undefined) {
    const outlasts = flags.short || (await outlastsHostileTenant());
    return report(await failureRun(flags.seed, flags.short)) && outlasts;
  }
  if (!/^[1-9]\d{0,3}$/.test(flags.calm)) giveUp('--calm takes a number of histories, from 1 to 9999.');
  const names = Array.from({ length: Number(flags.calm) }, (_, number) => `${flags.seed}/${number}`);
  return report(
    await calmRun(names, { shrinks: 0, command: commandIn(flags.against), beside: commandIn(flags.beside) }),
  );
}

function giveUp(reason: unknown): never {
  console.error(reason);
  process.exit(1);
}

// Leaving through `exit` lets paused processes be resumed, so that they can end too.
process.once('SIGINT', () => giveUp('Interrupted.')).once('SIGTERM', () => giveUp('Stopped.'));
setTimeout(() => giveUp('The run did not end in time.'), RUN_LIMIT_MS).unref();
main().then((passed) => process.exit(passed ? 0 : 1), giveUp);
