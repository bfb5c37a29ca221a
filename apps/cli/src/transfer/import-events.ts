import { statSync } from 'node:fs';
import { type ImportedEvent, isCatalogueLine, type Transfer } from '@assent/consents-service';
import { AssentError, SetupError } from '@assent/errors';
import type { EventBody } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { readText } from '../input';
import { ProofImport, isProofLine } from './import-proofs';
import { BATCH_EVENTS, ImportRun, type Place, chunksOf } from './import-run';
import { entriesOf } from './json-entries';
import type { Line } from './lines';
import { Progress } from './progress';
import { EventReader, MAX_LINE_LENGTH, readLine } from './read-event';
import { type TransferOptions, withTransfer } from './with-transfer';

const BATCH_CHARACTERS = 2_000_000;
const MAX_WAITING_FORMER_IDS = 200_000;

export interface ImportOptions extends TransferOptions {
  encoding?: string;
}

async function* inBatches(lines: AsyncIterable<Line>): AsyncGenerator<Line[]> {
  let batch: Line[] = [];
  let characters = 0;
  for await (const line of lines) {
    batch.push(line);
    characters += line.text.length;
    if (batch.length < BATCH_EVENTS && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

class Import {
  readonly catalogue = { stored: 0, present: 0 };
  readonly proofs: ProofImport;
  private readonly reader = new EventReader();
  private readonly formerIds: (Place & { id: string; ownerId: string })[] = [];

  constructor(
    private readonly transfer: Transfer,
    private readonly run: ImportRun,
    private readonly progress: Progress,
  ) {
    this.proofs = new ProofImport(transfer, (number) => run.warnings.add(['proof_type_mismatch'], number));
  }

  /** A bad line is named and passed over. The others are stored, in the file's order. */
  async store(lines: Line[]): Promise<void> {
    const good: (ImportedEvent & Place)[] = [];
    for (const { text, endsReading, ...place } of lines) {
      try {
        if (endsReading)
          throw new AssentError(
            'BadRequest',
            'The item is not valid JSON, or the file is cut off. The rest was not read.',
          );
        const json = readLine(text);
        if (isCatalogueLine(json)) {
          await this.run.store(good.splice(0));
          await this.storeCatalogue(json, place);
        } else if (isProofLine(json)) await this.proofs.storeLine(json.proof, place.number);
        else {
          const { formerIds, ...imported } = this.reader.read(json);
          if ('proofs' in imported.event) await this.proofs.storeFilesOf(imported.event as EventBody, place.number);
          good.push({ ...imported, ...place });
          for (const former of formerIds) this.formerIds.push({ ...former, ...place });
        }
      } catch (error) {
        if (!(error instanceof AssentError)) throw error;
        this.run.reject(place, error);
      }
    }
    if (this.transfer.mode.dryRun && this.proofs.counts.stored > 0) this.run.unstored.add('proofs_id');
    await this.run.store(good);
    if (this.formerIds.length > MAX_WAITING_FORMER_IDS) await this.storeFormerIds();
  }

  /** They wait for the end: an event under such an ID has been passed on to its former owner once already. */
  async storeFormerIds(): Promise<void> {
    const waiting = this.formerIds.splice(0);
    for (const ids of chunksOf(this.transfer.mode.dryRun ? [] : waiting, BATCH_EVENTS)) {
      const results = await this.transfer.importFormerIds(ids);
      ids.forEach((place, index) => {
        const result = results[index];
        if (result instanceof Error) this.run.reject(place, result);
        else if (!result)
          this.progress.say(`line ${place.number}: the former ID "${place.id}" is someone else's here.`);
      });
    }
  }

  /** Where two catalogues disagree, the events that follow would claim wording that nobody was shown. */
  private async storeCatalogue(line: JsonRecord, place: Place): Promise<void> {
    const isNew = await this.transfer.importCatalogue(line).catch((error: unknown) => {
      if (!(error instanceof AssentError) || error.name !== 'Conflict') throw error;
      this.run.reject(place, error);
      throw new SetupError("The file's catalogue disagrees with the organization's, so the import stopped there.");
    });
    this.catalogue[isNew ? 'stored' : 'present']++;
    if (isNew && this.transfer.mode.dryRun) this.run.unstored.add('consents.purposes');
  }
}

export async function importEvents(file: string, options: ImportOptions): Promise<void> {
  const { bad } = await withTransfer(options, { action: 'import', format: 'jsonl' }, async (transfer) => {
    const progress = new Progress(file === '-' ? 0 : (statSync(file, { throwIfNoEntry: false })?.size ?? 0));
    const run = new ImportRun(transfer, progress);
    const lines = new Import(transfer, run, progress);
    const { counts } = run;
    let bytes = 0;
    const text = readText(file, { encoding: options.encoding, lenient: true, onBytes: (count) => (bytes += count) });
    try {
      for await (const batch of inBatches(entriesOf(text, MAX_LINE_LENGTH))) {
        await lines.store(batch);
        progress.update(bytes, counts.stored + counts.present);
      }
      await lines.storeFormerIds();
    } finally {
      run.finish();
    }

    const others = Object.entries({ 'lines of the catalogue': lines.catalogue, proofs: lines.proofs.counts }).filter(
      ([, { stored, present }]) => stored + present > 0,
    );
    for (const [things, count] of others) run.printCount(things, count);
    run.printSummary();
    if (counts.stored + counts.present + counts.bad + others.length === 0)
      throw new SetupError('The file holds no events.');
    return counts;
  });
  if (bad > 0) throw new SetupError('Correct the bad lines and run the import again.');
}
