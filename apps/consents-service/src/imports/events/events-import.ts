import { chunksOf } from '@assent/batching';
import { ImportCounts, type WarningCode } from '@assent/contracts';
import { AssentError, SetupError, errorMessage } from '@assent/errors';
import { type EventBody, EventInput, slipsIn } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { isCatalogueLine } from '../../transfer/catalogue-lines.rules';
import type { ImportedEvent } from '../../transfer/import-writes';
import type { Transfer } from '../../transfer/transfer';
import { ROWS_AT_ONCE } from '../../writes/pace';
import { ProofImport, isProofLine } from './import-proofs';
import { entriesOf } from './json-entries';
import type { Line } from './lines';
import { EventReader, MAX_LINE_LENGTH, readLine } from './read-event';

const BATCH_CHARACTERS = 2_000_000;
const MAX_WAITING_FORMER_IDS = 200_000;

type Place = Pick<Line, 'number' | 'item'>;

/** Hears of what is wrong with a line. */
export interface Reporter {
  say: (text: string) => void;
  warn: (codes: WarningCode[], line: number) => void;
}

async function* inBatches(lines: AsyncIterable<Line>): AsyncGenerator<Line[]> {
  let batch: Line[] = [];
  let characters = 0;
  for await (const line of lines) {
    batch.push(line);
    characters += line.text.length;
    if (batch.length < ROWS_AT_ONCE && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

/** Stores a file of events, with the catalogue and the proofs that an export puts before them. */
export class EventsImport {
  readonly counts = new ImportCounts();
  readonly catalogue = { stored: 0, present: 0 };
  readonly proofs: ProofImport;
  private readonly reader = new EventReader();
  private readonly formerIds: (Place & { id: string; ownerId: string })[] = [];
  /** In a dry run: the fields of an event whose targets earlier lines would have stored. */
  private readonly unstored = new Set<'consents.purposes' | 'proofs_id'>();

  constructor(
    private readonly transfer: Transfer,
    private readonly reporter: Reporter,
  ) {
    this.proofs = new ProofImport(transfer, (number) => reporter.warn(['proof_type_mismatch'], number));
  }

  async run(text: AsyncGenerator<string>, onStep: () => void): Promise<void> {
    const { counts, transfer } = this;
    for await (const lines of inBatches(entriesOf(text, MAX_LINE_LENGTH))) {
      await this.store(lines);
      await transfer.job?.update({ counts, progress: { done: counts.stored + counts.present + counts.bad, total: 0 } });
      onStep();
    }
    await this.storeFormerIds();
  }

  /** A bad line is named and passed over. The others are stored, in the file's order. */
  private async store(lines: Line[]): Promise<void> {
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
          await this.storeEvents(good.splice(0));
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
        this.reject(place, error);
      }
    }
    if (this.transfer.mode.dryRun && this.proofs.counts.stored > 0) this.unstored.add('proofs_id');
    await this.storeEvents(good);
    if (this.formerIds.length > MAX_WAITING_FORMER_IDS) await this.storeFormerIds();
  }

  /** They wait for the end: an event under such an ID has been passed on to its former owner once already. */
  private async storeFormerIds(): Promise<void> {
    const waiting = this.formerIds.splice(0);
    for (const ids of chunksOf(this.transfer.mode.dryRun ? [] : waiting, ROWS_AT_ONCE)) {
      const results = await this.transfer.importFormerIds(ids);
      ids.forEach((place, index) => {
        const result = results[index];
        if (result instanceof Error) this.reject(place, result);
        else if (!result)
          this.reporter.say(`line ${place.number}: the former ID "${place.id}" is someone else's here.`);
      });
    }
  }

  /** Where two catalogues disagree, the events that follow would claim wording that nobody was shown. */
  private async storeCatalogue(line: JsonRecord, place: Place): Promise<void> {
    const isNew = await this.transfer.importCatalogue(line).catch((error: unknown) => {
      if (!(error instanceof AssentError) || error.name !== 'Conflict') throw error;
      this.reject(place, error);
      throw new SetupError("The file's catalogue disagrees with the organization's, so the import stopped there.");
    });
    this.catalogue[isNew ? 'stored' : 'present']++;
    if (isNew && this.transfer.mode.dryRun) this.unstored.add('consents.purposes');
  }

  private async storeEvents(events: (ImportedEvent & Place)[]): Promise<void> {
    for (const [index, result] of (await this.transfer.import(events)).entries()) {
      const imported = events[index] as ImportedEvent & Place;
      if (this.lacksOnlyUnstored(result)) this.counts.stored++;
      else if (result instanceof Error) this.reject(imported, result);
      else if (result.isErased) this.counts.erased++;
      else {
        this.counts[result.isNew ? 'stored' : 'present']++;
        const isMoot = (code: string): boolean => this.unstored.has('consents.purposes') && code.startsWith('unknown_');
        const warnings = result.warnings.filter((code) => !isMoot(code));
        this.reporter.warn([...slipsIn(EventInput, imported.event), ...warnings], imported.number);
      }
    }
  }

  private lacksOnlyUnstored(result: unknown): boolean {
    const fields = result instanceof AssentError ? Object.keys(result.errors) : [];
    return fields.length > 0 && fields.every((field) => [...this.unstored].some((start) => field.startsWith(start)));
  }

  private reject({ number, item }: Place, error: unknown): void {
    this.counts.bad++;
    this.reporter.say(`line ${number}: ${item ? `item ${item}: ` : ''}${errorMessage(error)}`);
  }
}
