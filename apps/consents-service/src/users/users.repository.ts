import { Batcher } from '@assent/batching';
import { inChunks, limitOf, queryPrepared } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Entry } from '../status/ledger.rules';
import type { UserLookup, UserView } from './records.rules';
import { Status } from '../status/status.rules';
import { foldId } from './user-ids.rules';
import { catalogueAt, currentCatalogue } from '../catalogue/catalogue-cache';
import { IS_BEHIND } from '../history/history.repository';

/** A row holds a whole status, so few are read at a time. */
const CHUNK_SIZE = 34;

export const VIEW_COLUMNS =
  'ref, organization_id, id, organization_user_id, version, created_at, updated_at, status, ledger';

export const RECORD_COLUMNS = `${VIEW_COLUMNS}, stamps, user_key, arrivals, entries, last_received_at, edits::text, is_matched,
  ${IS_BEHIND} AS is_behind`;

export const IN_ORGANIZATION = 'organization_id = key.organization_id';

export const MATCHES_EMAIL = `(SELECT user_id_matching = 'email' FROM consents.organizations WHERE id = key.organization_id)`;

const KEYS =
  'json_to_recordset($1) AS key (n int, organization_id text, own_id text, folded text, id text, stamped boolean)';

/** Each key is one ID of either kind. The first of the conditions that finds somebody ends the search. Expiry needs stamps. */
function selectUsers(...conditions: string[]): string {
  const branches = conditions.map(
    (condition) =>
      `SELECT ${VIEW_COLUMNS}, CASE WHEN key.stamped OR revision IS NOT NULL THEN stamps END AS stamps FROM consents.users WHERE ${condition}`,
  );
  return `SELECT key.n, revision, users.* FROM ${KEYS}
    LEFT JOIN LATERAL (
      SELECT catalogue_revision AS revision FROM consents.organizations WHERE id = key.organization_id LIMIT 1
    ) organization ON true, LATERAL (${branches.join(' UNION ALL ')} LIMIT 1) users`;
}

const BY_OWN_ID = `organization_user_id = key.own_id AND ${IN_ORGANIZATION}`;
const READ_BY_OWN_ID = selectUsers(BY_OWN_ID);
const READ_BY_ANY_ID = selectUsers(
  BY_OWN_ID,
  `ref = (SELECT user_ref FROM consents.user_ids WHERE id = key.id AND ${IN_ORGANIZATION})`,
  `organization_user_id = key.folded AND ${IN_ORGANIZATION} AND ${MATCHES_EMAIL}`,
  `folded_id = key.folded AND ${IN_ORGANIZATION} AND ${MATCHES_EMAIL}`,
);

export type StoredUser<User> = Omit<User, 'status'> & {
  status: string | null;
  stamps?: string | null;
  ledger: Entry[] | null;
};

/** A user who has not been written since release 0.1.0 has a `ledger` instead of a status. */
export function withStatus<User>(row: StoredUser<User>): User {
  const status = row.status === null ? Status.of(row.ledger ?? []) : Status.read(row.status, row.stamps);
  return Object.assign(row, { status, ledger: null }) as User;
}

/** One key for each ID of a lookup, as the queries that find users take them. */
export function keysOf({
  organizationId: organization_id,
  organizationUserId: own_id,
  id,
}: UserLookup): { organization_id: string; own_id?: string; folded?: string; id?: string }[] {
  const byOwnId = own_id === undefined ? [] : [{ organization_id, own_id, folded: foldId(own_id) }];
  return id === undefined ? byOwnId : [...byOwnId, { organization_id, id }];
}

interface Read {
  lookup: UserLookup;
  stamped: boolean;
}

/** Reads users. `WriteBatch` locks and writes them. */
@Injectable()
export class UsersRepository {
  private readonly reads = new Batcher<Read, UserView | undefined>({
    maxSize: 100,
    run: (reads) => this.findAll(reads),
  });

  constructor(private readonly database: DataSource) {}

  /** The user whom every ID in the lookup names. With `stamped`, their status also tells when each choice was made. */
  find(lookup: UserLookup, { stamped = false } = {}): Promise<UserView | undefined> {
    return this.reads.add({ lookup, stamped });
  }

  /** The user who had this organization user ID, if nobody has taken it since. Their status has its stamps. */
  async findFormerOwner({ organizationId, organizationUserId }: UserLookup): Promise<UserView | undefined> {
    if (organizationUserId === undefined) return undefined;
    const [owner] = await this.database.query<{ id: string }[]>(
      `SELECT users.id FROM consents.former_ids key JOIN consents.users ON users.ref = key.user_ref
       WHERE key.folded_id = $3 AND key.organization_id = $1 AND (key.id = $2 OR ${MATCHES_EMAIL})
       ORDER BY key.id = $2 DESC LIMIT 1`,
      [organizationId, organizationUserId, foldId(organizationUserId)],
    );
    return owner && this.find({ organizationId, id: owner.id }, { stamped: true });
  }

  async *inOrder(organizationId: string, afterPosition = 0): AsyncIterable<UserView & { position: string }> {
    type Listed = UserView & { position: string };
    const catalogue = await currentCatalogue(this.database.manager, organizationId);
    yield* inChunks<Listed>(CHUNK_SIZE, async (last) => {
      const rows = await this.database.query<StoredUser<Listed>[]>(
        `SELECT position, ${VIEW_COLUMNS} ${catalogue ? ', stamps' : ''} FROM consents.users
         WHERE organization_id = $1 AND position > $2 AND position > 0 ORDER BY position ${limitOf(CHUNK_SIZE)}`,
        [organizationId, last?.position ?? afterPosition],
      );
      return rows.map((row) => withStatus<Listed>(Object.assign(row, { catalogue })));
    });
  }

  /** Most reads name users by their exact ID, and a query with one branch starts in half the time. */
  private async findAll(reads: Read[]): Promise<(UserView | undefined)[]> {
    if (reads.some(({ lookup }) => lookup.id !== undefined)) return this.select(READ_BY_ANY_ID, reads);
    const exact = await this.select(READ_BY_OWN_ID, reads);
    const missed = reads.filter((_read, index) => !exact[index]);
    const others = missed.length > 0 ? await this.select(READ_BY_ANY_ID, missed) : [];
    return exact.map((user) => user ?? others.shift());
  }

  private async select(query: string, reads: Read[]): Promise<(UserView | undefined)[]> {
    const keysByRead = reads.map(({ lookup, stamped }, n) =>
      keysOf(lookup).map((key) => Object.assign(key, { n, stamped })),
    );
    const rows = await queryPrepared<StoredUser<UserView> & { n: number; revision: string | null }>(
      this.database.manager,
      query,
      [JSON.stringify(keysByRead.flat())],
    );
    const found = reads.map((): typeof rows => []);
    for (const row of rows) {
      if (row.revision) row.catalogue = await catalogueAt(this.database.manager, row.organization_id, row.revision);
      found[row.n]?.push(row);
    }
    return found.map(([first, second = first], n) => {
      const isWhole = first && found[n]?.length === keysByRead[n]?.length && second?.ref === first.ref;
      return isWhole ? withStatus<UserView>(first) : undefined;
    });
  }
}
