import { Batcher } from '@assent/batching';
import { type Statement, inChunks, queryPrepared } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, MoreThan } from 'typeorm';
import { KnownUsers, type UserLookup } from './known-users';
import { type UserIdRow, UserRow } from './user.entity';

/** A row holds a whole status, so few are read at a time. */
const CHUNK_SIZE = 34;

const CHANGING_COLUMNS = 'organization_user_id, version, arrivals, last_received_at, ledger, edits, updated_at';
const COLUMNS = `ref, organization_id, id, user_key, created_at, ${CHANGING_COLUMNS}`;

/** Each key is one ID of either kind. Rows are locked in the order of `ref`, so that two batches cannot deadlock. */
const selectUsers = (locking: string): string => `
  SELECT found.alias, users.*
  FROM (
    SELECT key.id AS alias, coalesce(
      (SELECT ref FROM consents.users WHERE organization_user_id = key.own_id AND organization_id = key.organization_id),
      (SELECT user_ref FROM consents.user_ids WHERE id = key.id AND organization_id = key.organization_id)
    ) AS ref
    FROM json_to_recordset($1) AS key (organization_id text, own_id text, id text)
    ORDER BY ref
  ) found,
  LATERAL (SELECT ${COLUMNS} FROM consents.users WHERE ref = found.ref LIMIT 1 ${locking}) users`;

const READ_USERS = selectUsers('');
const LOCK_USERS = selectUsers('FOR UPDATE');

@Injectable()
export class UsersRepository {
  private readonly reads = new Batcher<UserLookup, UserRow | undefined>({
    maxSize: 100,
    run: async (lookups) => {
      const known = await this.load(this.database.manager, READ_USERS, lookups);
      return lookups.map((lookup) => known.select(lookup));
    },
  });

  constructor(private readonly database: DataSource) {}

  find(lookup: UserLookup): Promise<UserRow | undefined> {
    return this.reads.add(lookup);
  }

  /** Locks everyone whom any of these IDs finds. The lock on a user's row is what orders all writes about them. */
  lock(transaction: EntityManager, lookups: UserLookup[]): Promise<KnownUsers> {
    return this.load(transaction, LOCK_USERS, lookups);
  }

  inOrder(organizationId: string, afterPosition = 0): AsyncIterable<UserRow> {
    return inChunks<UserRow>(CHUNK_SIZE, (last) =>
      this.database.manager.find(UserRow, {
        where: { organization_id: organizationId, position: MoreThan(last?.position ?? afterPosition) },
        order: { position: 'ASC' },
        take: CHUNK_SIZE,
      }),
    );
  }

  /** Sorted, so that two batches that race to create the same users wait for each other instead of deadlocking. */
  insertion(users: UserRow[]): Statement | undefined {
    if (users.length === 0) return undefined;
    return [
      `INSERT INTO consents.users (${COLUMNS})
       SELECT ${COLUMNS} FROM jsonb_populate_recordset(NULL::consents.users, $1) ORDER BY organization_user_id`,
      JSON.stringify(users),
    ];
  }

  idInsertion(ids: UserIdRow[]): Statement | undefined {
    if (ids.length === 0) return undefined;
    return [
      'INSERT INTO consents.user_ids SELECT * FROM jsonb_populate_recordset(NULL::consents.user_ids, $1) ORDER BY id',
      JSON.stringify(ids),
    ];
  }

  /** The list of `ref`s is what keeps the planner on the index, whatever it guesses about the JSON. */
  update(users: UserRow[]): Statement | undefined {
    if (users.length === 0) return undefined;
    return [
      `UPDATE consents.users SET (${CHANGING_COLUMNS}) = (${CHANGING_COLUMNS.replace(/\w+/g, 'given.$&')})
       FROM jsonb_populate_recordset(NULL::consents.users, $1) given
       WHERE users.ref = given.ref AND users.ref = ANY(ARRAY(SELECT unnest($2::uuid[])))`,
      JSON.stringify(users),
      users.map(({ ref }) => ref),
    ];
  }

  /** Their IDs and events go with them. */
  async erase(transaction: EntityManager, user: UserRow): Promise<void> {
    await transaction.delete(UserRow, { ref: user.ref });
  }

  private async load(manager: EntityManager, query: string, lookups: UserLookup[]): Promise<KnownUsers> {
    const keys = new Set<string>();
    for (const { organizationId: organization_id, organizationUserId: own_id, id } of lookups) {
      if (own_id !== undefined) keys.add(JSON.stringify({ organization_id, own_id }));
      if (id !== undefined) keys.add(JSON.stringify({ organization_id, id }));
    }
    const rows = await queryPrepared<UserRow & { alias: string | null }>(manager, query, [`[${[...keys].join()}]`]);
    const known = new KnownUsers();
    for (const { alias, ...user } of rows) known.put(user, alias);
    return known;
  }
}
