import { statSync } from 'node:fs';
import { type History, type ImportedEvent, isCatalogueLine } from '@assent/consents-service';
import { AssentError, SetupError, errorMessage } from '@assent/errors';
import { type EventBody, EventInput, slipsIn } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { readText } from '../input';
import { WarningPrinter } from '../warning-printer';
import { ProofImport, isProofLine } from './import-proofs';
import { type Line, linesOf } from './lines';
import { Progress } from './progress';
import { EventReader, MAX_LINE_LENGTH, readLine } from './read-event';
import { type HistoryOptions, withHistory } from './with-history';

/** Small enough that a live write to one of these users waits only a moment for its lock. */
const BATCH_EVENTS = 500;
const BATCH_CHARACTERS = 2_000_000;

export interface ImportOptions extends HistoryOptions {
  notify?: boolean;
  encoding?: string;
}

type NumberedEvent = ImportedEvent & { number: number };

async function* inBatches(lines: AsyncIterable<Line>): AsyncGenerator<Line[]> {
  let batch: Line[] = [];
  let characters = 0;
  for await (const line of lines) {
    if (line.number === 1 && /^\s*(\[|\{\s*$)/.test(line.text)) {
      throw new SetupError(
        "The file is one JSON value, not one event a line. For an array, convert it with: jq -c '.[]'",
      );
    }
    batch.push(line);
    characters += line.text.length;
    if (batch.length < BATCH_EVENTS && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

class Import {
  readonly counts = { stored: 0, present: 0, bad: 0 };
  readonly catalogue = { stored: 0, present: 0 };
  readonly warnings = new WarningPrinter((text) => this.progress.say(text));
  readonly proofs: ProofImport;
  private readonly reader = new EventReader();

  constructor(
    private readonly history: History,
    private readonly notify: boolean,
    private readonly progress: Progress,
  ) {
    this.proofs = new ProofImport(history.proofs, (number) => this.warnings.add(['proof_type_mismatch'], number));
  }

  /** A bad line is named and passed over. The others are stored, in the file's order. */
  async store(lines: Line[]): Promise<void> {
    const good: NumberedEvent[] = [];
    for (const { number, text } of lines) {
      try {
        const json = readLine(text);
        if (isCatalogueLine(json)) {
          await this.storeEvents(good.splice(0));
          await this.storeCatalogue(json, number);
        } else if (isProofLine(json)) await this.proofs.storeLine(json.proof, number);
        else {
          const imported = this.reader.read(json);
          if ('proofs' in imported.event) await this.proofs.storeFilesOf(imported.event as EventBody, number);
          good.push({ ...imported, number });
        }
      } catch (error) {
        if (!(error instanceof AssentError)) throw error;
        this.reject(number, error);
      }
    }
    await this.storeEvents(good);
  }

  /** Where two catalogues disagree, the events that follow would claim wording that nobody was shown. */
  private async storeCatalogue(line: JsonRecord, number: number): Promise<void> {
    const isNew = await this.history.importCatalogue(line).catch((error: unknown) => {
      if (!(error instanceof AssentError) || error.name !== 'Conflict') throw error;
      this.reject(number, error);
      throw new SetupError("The file's catalogue disagrees with the organization's, so the import stopped there.");
    });
    this.catalogue[isNew ? 'stored' : 'present']++;
  }

  private async storeEvents(good: NumberedEvent[]): Promise<void> {
    if (good.length === 0) return;
    const results = await this.history.import(good, { notify: this.notify });
    results.forEach((result, index) => {
      const { event, number } = good[index] as NumberedEvent;
      if (result instanceof Error) return this.reject(number, result);
      this.counts[result.isNew ? 'stored' : 'present']++;
      this.warnings.add([...slipsIn(EventInput, event), ...result.warnings], number);
    });
  }

  private reject(number: number, error: unknown): void {
    this.counts.bad++;
    // The message may quote the line, whose control characters a terminal would obey.
    this.progress.say(`line ${number}: ${errorMessage(error).replace(/\p{Cc}/gu, '?')}`);
  }
}

export function importEvents(file: string, options: ImportOptions): Promise<void> {
  return withHistory(options, async (history) => {
    const progress = new Progress(file === '-' ? 0 : (statSync(file, { throwIfNoEntry: false })?.size ?? 0));
    const run = new Import(history, options.notify ?? false, progress);
    const { counts, catalogue } = run;
    let bytes = 0;
    const text = readText(file, { encoding: options.encoding, lenient: true, onBytes: (count) => (bytes += count) });
    try {
      for await (const batch of inBatches(linesOf(text, MAX_LINE_LENGTH))) {
        await run.store(batch);
        progress.update(bytes, counts.stored + counts.present);
      }
    } finally {
      run.warnings.finish();
      progress.stop();
    }

    const catalogueLines = catalogue.stored + catalogue.present;
    if (catalogueLines > 0)
      console.log(`Stored ${catalogue.stored} lines of the catalogue. Already there: ${catalogue.present}.`);
    const { stored, present } = run.proofs.counts;
    if (stored + present > 0) console.log(`Stored ${stored} proofs. Already there: ${present}.`);
    console.log(`Stored ${counts.stored} events. Already there: ${counts.present}. Bad lines: ${counts.bad}.`);
    if (counts.stored + counts.present + counts.bad + catalogueLines + stored + present === 0)
      throw new SetupError('The file holds no events.');
    if (counts.bad > 0) throw new SetupError('Correct the bad lines and run the import again.');
  });
}
