import { type Complain, type Transfer, knownFields, recordsIn, timeIn } from '@assent/consents-service';
import {
  CataloguePurpose,
  type ItemKind,
  type NumberRequest,
  type NumberedKind,
  Partner,
  Preference,
  PreferenceOption,
} from '@assent/contracts';
import { MAX_NUMERIC_ID } from '@assent/dcs';
import { AssentError } from '@assent/errors';
import {
  Id,
  type JsonRecord,
  type ShapeClass,
  WholeNumber,
  assertStorable,
  canonicalJson,
  parse,
} from '@assent/validation';
import { type DidomiClient, type Query, Refusal } from './client';

/** Preferences come first, since purposes list them. */
const ITEMS: [ItemKind, string, ShapeClass, Query?][] = [
  ['preference', '/preferences', Preference],
  ['purpose', '/metadata/purposes', CataloguePurpose, { $translations: true }],
  ['partner', '/metadata/partners', Partner],
];
const NUMBERS: [NumberedKind, path: string, idField: string][] = [
  ['purpose', '/metadata/numeric-purposes', 'metadata_purpose_id'],
  ['vendor', '/metadata/numeric-partners', 'metadata_partner_id'],
];
/** For an item with no dates. It loses to any edit that is made here. */
const LONG_AGO = new Date(0).toISOString();

class NumberRow {
  @Id()
  id!: string;

  @WholeNumber({ min: 1, max: MAX_NUMERIC_ID })
  numericId!: number;
}

function contentOf(kind: ItemKind, shape: ShapeClass, row: JsonRecord): JsonRecord {
  assertStorable(row);
  const created_at = timeIn(row.created_at) ?? timeIn(row.updated_at) ?? LONG_AGO;
  const content = { ...knownFields(shape, row), created_at, updated_at: timeIn(row.updated_at) ?? created_at };
  // Here a reference is text.
  const reference = row.reference && typeof row.reference === 'object' ? canonicalJson(row.reference) : row.reference;
  if (kind === 'purpose') return { ...content, details: row.details ?? '', reference, version: undefined };
  if (kind === 'partner') return { ...content, category_id: row.category_id ?? 'unknown', version: row.version || 1 };
  const values = recordsIn(row.values).map((value, order) => {
    const name = typeof value.name === 'string' ? { en: value.name } : value.name;
    return { order, ...knownFields(PreferenceOption, value), name };
  });
  return { ...content, values };
}

/** Copies the numeric IDs and the catalogue. It is quick and safe to repeat, so a resumed run does it again. */
export class CatalogueCopy {
  readonly counts = { items: 0, numbers: 0 };

  constructor(
    private readonly client: DidomiClient,
    private readonly transfer: Transfer,
    private readonly complain: Complain,
    private readonly say: (text: string) => void,
  ) {}

  /** Numbers come first: once an item has joined several names, they could share only one. */
  async run(): Promise<void> {
    for (const [kind, path, idField] of NUMBERS) {
      for await (const rows of this.pages(path))
        await this.copyNumbers(
          kind,
          rows.map((row) => ({ id: row[idField], numericId: row.numeric_id })),
        );
    }
    for (const [kind, path, shape, query] of ITEMS) {
      for await (const rows of this.pages(path, query)) {
        for (const row of rows) {
          try {
            const versions = kind === 'purpose' ? await this.versionsOf(row) : [];
            await this.transfer.adoptItem({ kind, content: contentOf(kind, shape, row), versions });
            this.counts.items++;
          } catch (error) {
            if (!(error instanceof AssentError)) throw error;
            this.complain(`The ${kind} ${JSON.stringify(row.id)}`, error);
          }
        }
      }
    }
  }

  private async copyNumbers(kind: NumberedKind, rows: JsonRecord[]): Promise<void> {
    try {
      await this.transfer.importNumbers(
        kind,
        rows.map((row): NumberRequest => parse(NumberRow, row)),
      );
      this.counts.numbers += rows.length;
    } catch (error) {
      if (!(error instanceof AssentError)) throw error;
      if (rows.length === 1) return this.complain(`The number of the ${kind} ${JSON.stringify(rows[0]?.id)}`, error);
      for (const row of rows) await this.copyNumbers(kind, [row]);
    }
  }

  /** Only an Assent has versions. */
  private async versionsOf({ id, version }: JsonRecord): Promise<JsonRecord[]> {
    const versions: JsonRecord[] = [];
    if (version === undefined) return versions;
    try {
      for await (const rows of this.client.offsetPages(`/metadata/purposes/${encodeURIComponent(String(id))}/versions`))
        versions.push(...rows);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    return versions;
  }

  private async *pages(path: string, query?: Query): AsyncGenerator<JsonRecord[]> {
    try {
      yield* this.client.offsetPages(path, query);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.status === 404) this.say(`The source has no ${path}.`);
      else this.complain(path, error);
    }
  }
}
