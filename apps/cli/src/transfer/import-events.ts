import { statSync } from 'node:fs';
import { EventsImport } from '@assent/consents-service';
import { SetupError } from '@assent/errors';
import { readText } from '../input';
import { WarningPrinter } from '../warning-printer';
import { Progress } from './progress';
import { printCount, printSummary } from './summary';
import { type TransferOptions, withImport } from './with-transfer';

export async function importEvents(file: string, options: TransferOptions & { encoding?: string }): Promise<void> {
  const { bad } = await withImport(options, { format: 'jsonl', file }, async (transfer) => {
    const progress = new Progress(file === '-' ? 0 : (statSync(file, { throwIfNoEntry: false })?.size ?? 0));
    const warnings = new WarningPrinter((text) => progress.say(text));
    const run = new EventsImport(transfer, {
      say: (text) => progress.say(text),
      warn: (codes, line) => warnings.add(codes, line),
    });
    const { counts } = run;
    let bytes = 0;
    const text = readText(file, { encoding: options.encoding, lenient: true, onBytes: (count) => (bytes += count) });
    try {
      await run.run(text, () => progress.update(bytes, counts.stored + counts.present));
    } finally {
      warnings.finish();
      progress.stop();
    }

    const others = Object.entries({ 'lines of the catalogue': run.catalogue, proofs: run.proofs.counts }).filter(
      ([, { stored, present }]) => stored + present > 0,
    );
    for (const [things, count] of others) printCount(things, count, options.dryRun);
    printSummary(counts, options.dryRun);
    const { stored, present, bad, erased } = counts;
    if (stored + present + bad + erased + others.length === 0) throw new SetupError('The file holds no events.');
    return { stored, present, bad };
  });
  if (bad > 0) throw new SetupError('Correct the bad lines and run the import again.');
}
