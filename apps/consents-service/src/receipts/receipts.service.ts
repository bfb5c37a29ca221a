import { randomUUID } from 'node:crypto';
import { Turns } from '@assent/batching';
import { Json, assertStillAwaited } from '@assent/bus';
import type { Receipt, ReceiptChoice, RequestContext, RequestOf, WordingReference } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager } from 'typeorm';
import { agreedStatus } from '../catalogue/aliases.rules';
import { type Catalogue, hasLapsed } from '../catalogue/catalogue.rules';
import { Wordings, keyOfWording } from '../catalogue/wording.repository';
import { HeavyReads } from '../database/heavy-reads';
import { isSameStatus } from '../history/compare-user.rules';
import type { HistoryRow } from '../history/history.entity';
import { entryOf, historyOf } from '../history/history.repository';
import { HistoryService } from '../history/history.service';
import { NotProved, type TreeHead } from '../log/checkpoint.rules';
import { LogTree } from '../log/log-tree';
import { LogBatchRow } from '../log/log.entity';
import { LogService } from '../log/log.service';
import { inclusionSpans } from '../log/merkle.rules';
import { recordLook } from '../looks/looks.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { unpack, unpackedBytes } from '../packed-text/packed.rules';
import type { UserRecord } from '../users/records.rules';
import { type IndexedEntry, readHistory } from './receipt-choices.rules';
import { MAX_RECEIPT, ReceiptFile, ReceiptTooLarge } from './receipt-file.rules';
import { RECEIPT_SCHEMA, provedEntry } from './verify-receipt.rules';

/** Receipts up to this size are made side by side. Larger ones are made one at a time. */
const SMALL_BYTES = 1024 * 1024;
/** Proofs are worked out this many at a time, so that other requests get their turn. */
const PROOFS_AT_ONCE = 200;

type Request = RequestOf<'assent.history.receipt'>;
type IndexedRow = HistoryRow & { index: number };

const mismatch = (): NotProved =>
  new NotProved('This user is stored otherwise than the log says. Run "assent log check".');

async function wholeHistory(snapshot: EntityManager, user: UserRecord, maxBytes: number): Promise<HistoryRow[]> {
  const rows: HistoryRow[] = [];
  let bytes = 0;
  for await (const row of historyOf(snapshot, user.ref)) {
    bytes += unpackedBytes(row.entry);
    if (rows.push(row) > MAX_RECEIPT.entries || bytes > maxBytes) throw new ReceiptTooLarge();
  }
  return rows;
}

function* opened(rows: IndexedRow[]): Iterable<IndexedEntry> {
  for (const row of rows) yield { index: row.index, entry: entryOf(row) };
}

/**
 * Each name with the purpose that it was last chosen for. A receipt shows only the latest choice of those, so a name is
 * left out if its grant has been overruled by an older refusal.
 */
function sharedPurposeIds({ status, catalogue }: UserRecord): Record<string, string> {
  if (!catalogue) return {};
  const [ids, overruled] = [new Map<string, string>(), new Set<string>()];
  for (const regulation of status.regulations) {
    const entries = status.entriesIn(regulation, 'purposes');
    const [agreed, times] = [
      agreedStatus({ status, catalogue }, regulation),
      new Set(entries.map((entry) => entry[2])),
    ];
    for (const [path, , chosenMs] of entries.toSorted((a, b) => a[2] - b[2])) {
      const [, , name = ''] = path;
      const takings = catalogue.purposes.familyOf(name) ? catalogue.purposes.takingsOf(name) : [];
      const taking = takings.findLast(({ atMs }) => atMs <= chosenMs) ?? takings[0];
      if (taking) ids.set(name, taking.item.id);
      if (!times.has(agreed.get(path)?.[2] ?? chosenMs)) overruled.add(name);
    }
  }
  return Object.fromEntries([...ids].filter(([name]) => !overruled.has(name)));
}

function withExpiry(choice: ReceiptChoice, catalogue: Catalogue | undefined): ReceiptChoice {
  const isGrant = choice.kind === 'purpose' && choice.field === 'enabled' && choice.value;
  const lapse = isGrant && catalogue?.lapseOf(choice.id, Date.parse(choice.effective_at), choice.wording?.version);
  if (!lapse) return choice;
  return { ...choice, expires_at: new Date(lapse.atMs).toISOString(), expired: hasLapsed(lapse) };
}

/** Issues receipts. It signs none that the log does not bear out. */
@Injectable()
export class ReceiptsService {
  private readonly small = new HeavyReads();
  private readonly large = new Turns();

  constructor(
    private readonly database: DataSource,
    private readonly history: HistoryService,
    private readonly logs: LogService,
  ) {}

  async issue(request: Request, context: RequestContext): Promise<Json<Receipt>> {
    const { organizationId } = request;
    try {
      return await this.small.inTurn(organizationId, () => this.write(request, context, SMALL_BYTES));
    } catch (error) {
      if (!(error instanceof ReceiptTooLarge)) throw error;
      // An organization has one place in the line, however many it asks for.
      const write = (): Promise<Json<Receipt>> => this.write(request, context, MAX_RECEIPT.bytes);
      return this.large.take(organizationId, () => this.large.take('', write));
    }
  }

  private async write(request: Request, context: RequestContext, maxBytes: number): Promise<Json<Receipt>> {
    const { organizationId } = request;
    const { user, stored, at } = await this.history.reading(request, context, async (snapshot, user) => ({
      user,
      at: new Date().toISOString(),
      stored: await wholeHistory(snapshot, user, maxBytes),
    }));
    const rows = await this.withIndexes(organizationId, stored, context);
    const { row: log, head, verifier, privateKey } = await this.logs.get(organizationId);
    const purposeIds = sharedPurposeIds(user);
    const file = new ReceiptFile(maxBytes, purposeIds);
    const references = await this.addEntries(file, organizationId, rows, head);

    const { person, status, choices } = readHistory(() => opened(rows), purposeIds);
    const isTheirs = person.id === user.id && person.organization_user_id === user.organization_user_id;
    if (!isTheirs || rows.length !== user.entries || !isSameStatus(status, user.status)) throw mismatch();
    for (const choice of choices)
      if (!file.add('choices', withExpiry(choice, user.catalogue))) throw new ReceiptTooLarge();

    const leftOut = await this.addWording(file, organizationId, references);
    if (leftOut > 0 && maxBytes < MAX_RECEIPT.bytes) throw new ReceiptTooLarge();
    const organization = await this.database.manager.findOneBy(OrganizationRow, { id: organizationId });
    const receipt = {
      schema_version: RECEIPT_SCHEMA,
      modelled_on: 'ISO/IEC TS 27560:2023',
      id: randomUUID(),
      created_at: at,
      organization: { id: organizationId, name: organization?.name ?? organizationId },
      user: person,
      wording_left_out: leftOut || undefined,
      checkpoint: log.checkpoint,
      verifier_key: verifier.toString(),
    };
    await recordLook(this.database.manager, 'receipt', context, ['SELECT $1::uuid', user.ref]);
    return new Json(file.sign(receipt, privateKey));
  }

  /** A choice of a moment ago is put into the tree now, instead of waiting for the sequencer. */
  private async withIndexes(
    organizationId: string,
    rows: HistoryRow[],
    context: RequestContext,
  ): Promise<IndexedRow[]> {
    const ids = [...new Set(rows.map(({ batch_id }) => batch_id))];
    for (;;) {
      const batches = await this.database.manager.find(LogBatchRow, {
        select: { id: true, first_index: true },
        where: { id: Any(ids), organization_id: organizationId },
      });
      if (batches.length < ids.length) throw mismatch();
      const firsts = new Map(batches.map(({ id, first_index }) => [id, first_index]));
      if (batches.every(({ first_index }) => first_index !== null))
        return rows.map((row) => ({ ...row, index: Number(firsts.get(row.batch_id)) + row.place }));
      assertStillAwaited(context);
      await this.logs.extend(organizationId, { waits: true });
    }
  }

  /** Gives the wordings that the entries name. */
  private async addEntries(
    file: ReceiptFile,
    organizationId: string,
    rows: IndexedRow[],
    head: TreeHead,
  ): Promise<WordingReference[]> {
    const references = new Map<string, WordingReference>();
    const tree = new LogTree(this.database.manager, organizationId);
    for (let start = 0; start < rows.length; start += PROOFS_AT_ONCE) {
      const some = rows.slice(start, start + PROOFS_AT_ONCE);
      const rootOf = await tree.roots(some.flatMap(({ index }) => inclusionSpans(index, head.size)));
      for (const { index, entry, salt } of some) {
        const inclusion_proof = inclusionSpans(index, head.size).map((span) => rootOf(span).toString('base64'));
        const proved = { index, entry: unpack(entry), salt: salt.toString('base64'), inclusion_proof };
        for (const named of provedEntry(proved, head).entry.wording ?? []) references.set(keyOfWording(named), named);
        if (!file.add('entries', proved)) throw new ReceiptTooLarge();
      }
    }
    return [...references.values()];
  }

  /** Gives how many did not fit. */
  private async addWording(file: ReceiptFile, organizationId: string, references: WordingReference[]): Promise<number> {
    const wordings = new Wordings(this.database.manager, organizationId);
    for (const [added, reference] of references.entries()) {
      const version = await wordings.find(reference);
      if (!version) throw new NotProved('The catalogue lacks words that this user was shown. Run "assent log check".');
      if (!file.add('wording', version)) return references.length - added;
    }
    return 0;
  }
}
