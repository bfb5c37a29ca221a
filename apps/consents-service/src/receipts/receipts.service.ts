import { randomUUID, sign } from 'node:crypto';
import { assertStillAwaited } from '@assent/bus';
import type { ProvedEntry, PurposeVersion, Receipt, ReceiptChoice, RequestContext, RequestOf } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { agreedStatus } from '../catalogue/aliases.rules';
import { type Catalogue, hasLapsed } from '../catalogue/catalogue.rules';
import { NotProved } from '../log/checkpoint.rules';
import { isSameStatus } from '../history/compare-user.rules';
import { inclusionSpans } from '../log/merkle.rules';
import { type IndexedEntry, readHistory } from './receipt-choices.rules';
import { RECEIPT_SCHEMA, provedEntry, signedTextOf } from './verify-receipt.rules';
import { unpack, unpackedBytes } from '../packed-text/packed.rules';
import type { UserRecord } from '../users/records.rules';
import type { HistoryRow } from '../history/history.entity';
import { historyOf } from '../history/history.repository';
import { LogTree } from '../log/log-tree';
import { OrganizationRow } from '../organizations/organization.entity';
import { Wordings } from '../catalogue/wording.repository';
import { HistoryService } from '../history/history.service';
import { LogsService } from '../log/logs.service';

const MOST = { entries: 10_000, bytes: 32 * 1024 * 1024 };
/** Proofs are worked out this many at a time, so that other requests get their turn. */
const PROOFS_AT_ONCE = 200;

const mismatch = (): NotProved =>
  new NotProved('This user is stored otherwise than the log says. Run "assent log check".');

async function wholeHistory(snapshot: EntityManager, user: UserRecord): Promise<HistoryRow[]> {
  const rows: HistoryRow[] = [];
  let bytes = 0;
  for await (const row of historyOf(snapshot, user.ref)) {
    bytes += unpackedBytes(row.entry);
    if (rows.push(row) > MOST.entries || bytes > MOST.bytes)
      throw new AssentError(
        'Conflict',
        `A receipt holds at most ${MOST.entries} entries and 32 MB. Read the history instead.`,
      );
  }
  return rows;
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
  constructor(
    private readonly database: DataSource,
    private readonly history: HistoryService,
    private readonly logs: LogsService,
  ) {}

  async issue(request: RequestOf<'assent.history.receipt'>, context: RequestContext): Promise<Receipt> {
    const { organizationId } = request;
    const { user, rows, at } = await this.history.reading(request, context, async (snapshot, user) => ({
      user,
      at: new Date().toISOString(),
      rows: await wholeHistory(snapshot, user),
    }));
    const indexes = await this.indexesOf(organizationId, rows, context);
    const { row: log, head, verifier, privateKey } = await this.logs.get(organizationId);

    const [entries, history]: [ProvedEntry[], IndexedEntry[]] = [[], []];
    for (let start = 0; start < rows.length; start += PROOFS_AT_ONCE) {
      const spans = indexes.slice(start, start + PROOFS_AT_ONCE).map((index) => inclusionSpans(index, head.size));
      const rootOf = await new LogTree(this.database.manager, organizationId).roots(spans.flat());
      for (const path of spans) {
        const [{ entry, salt }, index] = [rows[entries.length] as HistoryRow, indexes[entries.length] as number];
        const inclusion_proof = path.map((span) => rootOf(span).toString('base64'));
        const proved = { index, entry: unpack(entry), salt: salt.toString('base64'), inclusion_proof };
        entries.push(proved);
        history.push(provedEntry(proved, head));
      }
    }

    const purposeIds = sharedPurposeIds(user);
    const { person, status, choices } = readHistory(history, purposeIds);
    const isTheirs = person.id === user.id && person.organization_user_id === user.organization_user_id;
    if (!isTheirs || rows.length !== user.entries || !isSameStatus(status, user.status)) throw mismatch();

    const organization = await this.database.manager.findOneBy(OrganizationRow, { id: organizationId });
    const receipt = {
      schema_version: RECEIPT_SCHEMA,
      modelled_on: 'ISO/IEC TS 27560:2023',
      id: randomUUID(),
      created_at: at,
      organization: { id: organizationId, name: organization?.name ?? organizationId },
      user: person,
      choices: choices.map((choice) => withExpiry(choice, user.catalogue)),
      purpose_ids: purposeIds,
      wording: await this.wordingOf(organizationId, history),
      entries,
      checkpoint: log.checkpoint,
      verifier_key: verifier.toString(),
    };
    return { ...receipt, signature: sign(null, Buffer.from(signedTextOf(receipt)), privateKey).toString('base64') };
  }

  /** A choice of a moment ago is put into the tree now, instead of waiting for the sequencer. */
  private async indexesOf(organizationId: string, rows: HistoryRow[], context: RequestContext): Promise<number[]> {
    const ids = [...new Set(rows.map(({ batch_id }) => batch_id))];
    for (;;) {
      const batches = await this.database.query<{ id: string; first: number | null }[]>(
        'SELECT id, first_index::float8 AS first FROM consents.log_batches WHERE id = ANY($1) AND organization_id = $2',
        [ids, organizationId],
      );
      if (batches.length < ids.length) throw mismatch();
      const firsts = new Map(batches.map(({ id, first }) => [id, first]));
      if (batches.every(({ first }) => first !== null))
        return rows.map(({ batch_id, place }) => Number(firsts.get(batch_id)) + place);
      assertStillAwaited(context);
      await this.logs.extend(organizationId, { waits: true });
    }
  }

  private async wordingOf(organizationId: string, history: IndexedEntry[]): Promise<PurposeVersion[]> {
    const wordings = new Wordings(this.database.manager, organizationId);
    const versions = new Set<PurposeVersion>();
    for (const reference of history.flatMap(({ entry }) => entry.wording ?? [])) {
      const version = await wordings.find(reference);
      if (!version) throw new NotProved('The catalogue lacks words that this user was shown. Run "assent log check".');
      versions.add(version);
    }
    return [...versions];
  }
}
