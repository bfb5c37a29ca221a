import type { ImportCounts } from '@assent/contracts';

export function printCount(
  things: string,
  counts: Pick<ImportCounts, 'stored' | 'present'>,
  dryRun = false,
  more = '',
): void {
  console.log(
    `${dryRun ? 'Would store' : 'Stored'} ${counts.stored} ${things}. Already there: ${counts.present}.${more}`,
  );
}

export function printSummary(counts: ImportCounts, dryRun = false): void {
  if (counts.erased > 0) console.log(`Left out, because they are about people who were erased: ${counts.erased}.`);
  if (counts.outranked > 0) console.log(`Grants that give way to a newer refusal: ${counts.outranked}.`);
  printCount('events', counts, dryRun, ` Bad lines: ${counts.bad}.`);
  if (dryRun) console.log('This was a dry run: nothing was changed.');
}
