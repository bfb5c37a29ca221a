import { unwrap } from '@assent/addresses';
import { type CursorPage, DEFAULT_PAGE_SIZE, type OtherId, type RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import type { User } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { HeavyReads } from '../database/heavy-reads';
import { presentUser } from '../status/user-json.rules';
import { addressFieldOf } from '../users/addresses';
import type { UserView } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';
import { UsersRepository } from '../users/users.repository';
import { hashesToFind } from './address-hashes.rules';

const MOST_IDS = 1000;

/**
 * `$2` holds the forms of the text, and `$3` the hashes of it as an address. Each part has an index of its own. `position + 0`
 * keeps the planner from walking the whole list of users instead.
 */
const SEARCH = `SELECT id, position::float8 FROM consents.users WHERE ref = ANY(ARRAY(
    SELECT ref FROM consents.users WHERE organization_user_id = ANY($2) AND organization_id = $1
    UNION ALL SELECT ref FROM consents.users WHERE folded_id = ANY($2) AND organization_id = $1
    UNION ALL SELECT user_ref FROM consents.former_ids WHERE folded_id = ANY($2) AND organization_id = $1
    UNION ALL SELECT user_ref FROM consents.user_ids WHERE id = ANY($2) AND organization_id = $1
    UNION ALL SELECT user_ref FROM consents.user_ids WHERE lower(id) = ANY($2) AND id <> lower(id) AND organization_id = $1
    UNION ALL SELECT ref FROM consents.users WHERE address_hashes && $3::bigint[] AND address_hashes IS NOT NULL
  )) AND organization_id || '' = $1 AND position + 0 > $4 ORDER BY position + 0 LIMIT $5`;

/** The cursor is compared as bytes, so that any is harmless. */
const OTHER_IDS = `SELECT kind, id FROM (
    SELECT 'device' AS kind, id FROM consents.user_ids WHERE user_ref = $1 AND id <> $2
    UNION ALL SELECT 'former', id FROM consents.former_ids WHERE user_ref = $1
  ) ids WHERE convert_to(kind || id, 'UTF8') > $3 ORDER BY kind, id LIMIT $4`;

/** Finds a user by whatever they have been called, and tells what that is. */
@Injectable()
export class SearchService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
  ) {}

  search({ organizationId, text, regulation, page }: RequestOf<'assent.users.search'>): Promise<CursorPage<User>> {
    const { manager } = this.database;
    const [after = 0] = readCursor(page.$cursor, 1) ?? [];
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE);
    const bare = unwrap(text).text;
    const forms = [text, bare].flatMap((form) => [
      form,
      foldId(form),
      form.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
    ]);

    return this.reads.inTurn(organizationId, async () => {
      const hashes = hashesToFind(organizationId, await addressFieldOf(manager, organizationId), bare);
      const parameters = [organizationId, [...new Set(forms)], hashes, after, limit + 1];
      const found = await manager.query<{ id: string; position: number }[]>(SEARCH, parameters);
      return cursorPage(this.withUsers(organizationId, found), {
        limit,
        present: ({ user }) => presentUser(user, regulation),
        sortKey: ({ position }) => [position],
      });
    });
  }

  async otherIds({ organizationId, user, page }: RequestOf<'assent.users.other-ids'>): Promise<CursorPage<OtherId>> {
    const found = await this.users.find({ organizationId, ...user });
    if (!found) throw notFound('User');
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, MOST_IDS);
    const after = Buffer.from(page.$cursor ?? '', 'base64url');
    const rows = await this.database.query<OtherId[]>(OTHER_IDS, [found.ref, found.id, after, limit + 1]);
    const last = rows.length > limit ? rows[limit - 1] : undefined;
    const cursor = last ? Buffer.from(last.kind + last.id).toString('base64url') : null;
    return { data: rows.slice(0, limit), limit, cursor };
  }

  private async *withUsers(
    organizationId: string,
    found: { id: string; position: number }[],
  ): AsyncIterable<{ user: UserView; position: number }> {
    for (const { id, position } of found) {
      const user = await this.users.find({ organizationId, id });
      if (user) yield { user, position };
    }
  }
}
