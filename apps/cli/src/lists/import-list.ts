import { statSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { type ImportFile, type Job, Pace, type Transfer, deleteData, rowsAfter } from '@assent/consents-service';
import { ImportOptions, problemsWith } from '@assent/contracts';
import { SetupError, invalidFields } from '@assent/errors';
import { type JsonRecord, fieldsOf, parse } from '@assent/validation';
import { readBytes } from '../input';
import { Progress, printable } from '../transfer/progress';
import { printSummary } from '../transfer/summary';
import { type TransferOptions, nameOfFile, withOrganization } from '../transfer/with-transfer';
import { WarningPrinter } from '../warning-printer';

export type ImportListFlags = TransferOptions & JsonRecord & { yes?: boolean };

const placeOf = ({ file, line }: { file: string | null; line: number }): string =>
  `${file ? `${file}: ` : ''}line ${line}`;

/** Each option has the flag of the same name. */
function optionsIn(flags: ImportListFlags): ImportOptions {
  const flagOf = (name: string): unknown =>
    flags[name.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase())];
  const given = [...fieldsOf(ImportOptions).keys()].map((name) => [name, flagOf(name)] as const);
  const options = parse(ImportOptions, Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  const problems = problemsWith(options);
  if (problems) throw invalidFields(problems);
  return options;
}

function fileAt(path: string): ImportFile {
  const stats = path === '-' ? undefined : statSync(path, { throwIfNoEntry: false });
  return {
    name: path,
    size: stats?.isFile() ? stats.size : undefined,
    read: (start, end) => readBytes(path, start, end),
  };
}

async function printPreview({ database, row }: Job): Promise<void> {
  const { files = [] } = row.preview ?? {};
  for (const { name, notes } of files)
    for (const note of notes) console.error(printable(files.length > 1 ? `${name}: ${note}` : note));
  for (let after = 0; row.counts.bad > 0;) {
    const rows = await rowsAfter(database.manager, row.id, 'bad', { after, limit: 1000 });
    for (const bad of rows)
      console.error(printable(`${placeOf(bad)}: ${bad.problem}${bad.advice ? `; ${bad.advice}` : ''}`));
    if (rows.length === 0) break;
    after = rows.at(-1)?.position ?? 0;
  }
}

/** A list of subscribers that lacks its status column looks just like a list of refusals. */
async function confirmRefusals({ row: { preview } }: Job, path: string): Promise<void> {
  const ends = preview?.effects?.unsubscribes ?? 0;
  if (ends === 0 || path === '-' || !process.stdin.isTTY || !preview?.files.some((file) => file.assumes_refusals))
    return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`Subscribers whom this unsubscribes: ${ends}. Go on? [y/N] `).catch(() => '');
  terminal.close();
  if (!/^\s*y/i.test(answer)) throw new SetupError('Nothing was changed.');
}

async function store(transfer: Transfer, job: Job): Promise<void> {
  const progress = new Progress(job.row.progress.total);
  const warnings = new WarningPrinter((text) => progress.say(text));
  await transfer.audit('import.started', { format: 'csv' });
  if (!transfer.mode.dryRun) await job.update({ status: 'running' });
  try {
    await transfer.lists.store(job, {
      pace: new Pace(),
      isRehearsal: transfer.mode.dryRun,
      onStep(remarks) {
        for (const remark of remarks) {
          if (remark.problem) progress.say(`${placeOf(remark)}: ${remark.problem}`);
          warnings.add(remark.warnings, remark.line);
        }
        progress.update(job.row.progress.done, job.row.progress.done);
      },
    });
  } finally {
    warnings.finish();
    progress.stop();
  }
}

function printCounts({ row: { id, counts, preview } }: Job, dryRun?: boolean): void {
  const { unsubscribes = 0, overturns = 0 } = preview?.effects ?? {};
  if (unsubscribes > 0) console.log(`Grants that it ends: ${unsubscribes}.`);
  if (overturns > 0) console.log(`Refusals that it overturns: ${overturns}.`);
  if (unsubscribes + overturns > 0 && !dryRun)
    console.log(`If that is a mistake, undo the import ${id} in the console.`);
  if (counts.suppressions > 0) console.log(`Rows for the do-not-contact list: ${counts.suppressions}.`);
  if (counts.opt_ins > 0) console.log(`Earlier opt-ins of people who left: ${counts.opt_ins}.`);
  console.log(`Grants: ${counts.grants}. Refusals: ${counts.refusals}. Rows with no choice: ${counts.skipped}.`);
  printSummary(counts, dryRun);
}

/** The consents service's own job, run in this process, so that it needs nothing but the database. */
export async function importList(path: string, flags: ImportListFlags): Promise<void> {
  const options = optionsIn(flags);
  const { bad } = await withOrganization(flags, async (transfer) => {
    const job = await transfer.begin({ format: 'csv', status: 'reading', file_name: nameOfFile(path) }, options);
    try {
      const unclear = await transfer.lists.read(job, fileAt(path), new Pace());
      if (unclear) throw new SetupError(printable(`${unclear.message} ${unclear.advice}`));
      await printPreview(job);
      if (!flags.yes && !flags.dryRun) await confirmRefusals(job, path);
      await store(transfer, job);
    } finally {
      job.drop();
      // One that has stored nothing is not listed.
      if (job.row.status === 'reading') await deleteData(job.database, { id: job.row.id, status: 'uploading' });
    }
    printCounts(job, flags.dryRun);
    return job.row.counts;
  });
  if (bad > 0) throw new SetupError('Correct the bad lines, or add the flag that they name, and run the import again.');
}
