import { Batcher } from '@assent/batching';
import { isoText, queryPrepared, readInChunks } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { catalogueAt, currentCatalogue } from '../catalogue/catalogue-cache';
import { HeavyReads } from '../database/heavy-reads';
import { IS_BEHIND } from '../history/history.repository';
import {
  STATUS_BYTES,
  STATUS_COLUMNS,
  type StoredUser,
  statusIf,
  statusStampedIf,
  withStatus,
} from '../status/stored-status';
import type { UserLookup, UserView } from './records.rules';
import { FORMER_OWNER, HOLDER, KEYS, OWNER, keysOf } from './user-resolver';

/** A user who weighs more shares no read and no transaction with others. Such a batch has up to two hundred. */
export const SMALL_USER_BYTES = 64 * 1024;

const IDS = 'ref, organization_id, id, organization_user_id';
const VIEW_NAMES = `${IDS}, version, created_at, updated_at`;
const VIEW_COLUMNS = `${IDS}, version, ${isoText('created_at')}, ${isoText('updated_at')}`;
const MORE_NAMES = 'user_key, arrivals, entries, last_received_at, is_matched, device_bytes, repeated_at';

/** All of a `UserRecord` but its status and its edits. */
export const SMALL_COLUMNS = `${VIEW_COLUMNS}, ${MORE_NAMES}`;
/** The same, as they are stored, for a subquery. */
export const SMALL_NAMES = `${VIEW_NAMES}, ${MORE_NAMES}`;

export const RECORD_COLUMNS = `${SMALL_COLUMNS}, ${STATUS_COLUMNS}, edits::text, ${IS_BEHIND} AS is_behind`;

/** `$2` says for each key whether it wants stamps, which expiry needs too. A status of more than `$3` bytes stays behind. */
const READ_USERS = `
  SELECT n, revision, ${VIEW_COLUMNS}, is_whole, ${statusIf('is_whole')} FROM (
    SELECT key.n, settings.revision, users.*, ${STATUS_BYTES} <= $3::bigint AS is_whole
    FROM ${KEYS}, LATERAL (SELECT ${HOLDER} AS holder, ${OWNER} AS owner OFFSET 0) found, LATERAL (
      SELECT ${VIEW_NAMES}, ${statusStampedIf('($2::boolean[])[key.n + 1] OR settings.revision IS NOT NULL')}
      FROM consents.users WHERE ref = coalesce(holder, owner) LIMIT 1
    ) users
    WHERE (key.id IS NULL OR holder = users.ref) AND (key.own_id IS NULL OR owner = users.ref) OFFSET 0
  ) found`;

interface Read {
  lookup: UserLookup;
  stamped: boolean;
}

type Found = UserView | 'large' | undefined;

type Listed = UserView & { position: string };

/** Reads users. `UserWriter` locks and writes them. */
@Injectable()
export class UsersRepository {
  /** Reads that arrive together share a query. */
  private readonly reads = new Batcher<Read, Found>({ maxSize: 100, run: (reads) => this.select(reads) });
  private readonly largeReads = new HeavyReads(1);

  constructor(private readonly database: DataSource) {}

  /** The user whom every ID in the lookup names. With `stamped`, their status also tells when each choice was made. */
  async find(lookup: UserLookup, { stamped = false } = {}): Promise<UserView | undefined> {
    const found = await this.reads.add({ lookup, stamped });
    return found === 'large' ? this.findLarge({ lookup, stamped }) : found;
  }

  /** The same for many, with stamps. A large user is read only when the caller gets to them. */
  async *findEach(lookups: UserLookup[]): AsyncIterable<UserView | undefined> {
    const reads = lookups.map((lookup): Read => ({ lookup, stamped: true }));
    for (const [index, found] of (await Promise.all(reads.map((read) => this.reads.add(read)))).entries())
      yield found === 'large' ? await this.findLarge(reads[index] as Read) : found;
  }

  /** The user who had this organization user ID, if nobody has taken it since. Their status has its stamps. */
  async findFormerOwner(lookup: UserLookup): Promise<UserView | undefined> {
    const [owner] = await this.database.query<{ id: string }[]>(
      `SELECT users.id FROM ${KEYS} ${FORMER_OWNER} JOIN consents.users USING (ref)`,
      [keysOf([lookup])],
    );
    return owner && this.find({ organizationId: lookup.organizationId, id: owner.id }, { stamped: true });
  }

  /** Oldest first. `expected` is how many the caller will take, if it knows. */
  async *inOrder(
    organizationId: string,
    afterPosition = 0,
    expected?: number,
    { stamped = false } = {},
  ): AsyncIterable<Listed> {
    const catalogue = await currentCatalogue(this.database.manager, organizationId);
    const rows = readInChunks<StoredUser<Listed>>(this.database.manager, {
      after: (last) => [
        `SELECT position, ${VIEW_COLUMNS}, ${statusStampedIf('$3')} FROM consents.users
         WHERE organization_id = $1 AND position > $2 AND position > 0`,
        organizationId,
        last?.position ?? afterPosition,
        stamped || catalogue !== undefined,
      ],
      order: 'position',
      bytes: STATUS_BYTES,
      rows: expected,
    });
    // A copy, or the chunk would hold on to all that is unpacked from its rows.
    for await (const row of rows) yield withStatus<Listed>({ ...row, catalogue });
  }

  private findLarge(read: Read): Promise<UserView | undefined> {
    return this.largeReads.ofOneUser(read.lookup, async () => {
      const [found] = await this.select([read], Number.MAX_SAFE_INTEGER);
      return found as UserView | undefined;
    });
  }

  private async select(reads: Read[], maxBytes = SMALL_USER_BYTES): Promise<Found[]> {
    type Row = StoredUser<UserView> & { n: number; revision: string | null; is_whole: boolean };
    const { manager } = this.database;
    const parameters = [keysOf(reads.map(({ lookup }) => lookup)), reads.map(({ stamped }) => stamped), maxBytes];
    const found = reads.map((): Found => undefined);
    for (const row of await queryPrepared<Row>(manager, READ_USERS, parameters)) {
      if (row.revision) row.catalogue = await catalogueAt(manager, row.organization_id, row.revision);
      found[row.n] = row.is_whole ? withStatus<UserView>(row) : 'large';
    }
    return found;
  }
}
