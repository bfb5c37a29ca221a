import {
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  MAX_FORM_PURPOSES,
  type RequestOf,
  type SignUp,
  type SignUpStats,
} from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { HeavyReads } from '../database/heavy-reads';

/** Whether one is confirmed is its event's to say. */
const SIGN_UPS = `consents.sign_ups sign_up
  JOIN consents.events event ON event.id = sign_up.event_id AND event.organization_id = sign_up.organization_id`;
const OF_FORM = 'sign_up.organization_id = $1 AND ($2::text IS NULL OR sign_up.form_id = $2)';

/** Whoever sent a form twice waits once, and not at all if they have confirmed either since. */
const IS_PENDING = `event.effective_at IS NULL AND NOT EXISTS (
  SELECT FROM consents.events other
  JOIN consents.sign_ups twin ON twin.event_id = other.id AND twin.organization_id = other.organization_id
  WHERE other.user_ref = event.user_ref AND twin.form_id = sign_up.form_id
    AND (twin.position > sign_up.position OR other.effective_at >= event.created_at) OFFSET 0)`;

type Row = Omit<SignUp, 'status' | 'created_at' | 'confirmed_at'> & {
  position: string;
  created_at: Date;
  confirmed_at: Date | null;
};

function present({ position: _position, created_at, confirmed_at, ...row }: Row): SignUp {
  const status = confirmed_at ? 'confirmed' : 'pending';
  return { ...row, status, created_at: created_at.toISOString(), confirmed_at: confirmed_at?.toISOString() ?? null };
}

@Injectable()
export class SignUpsService {
  private readonly reads = new HeavyReads();

  constructor(private readonly database: DataSource) {}

  list({ organizationId, query }: RequestOf<'assent.sign-ups.list'>): Promise<CursorPage<SignUp>> {
    const { status, form_id = null, $cursor, $limit = DEFAULT_PAGE_SIZE } = query;
    const [before = Number.MAX_SAFE_INTEGER] = readCursor($cursor, 1) ?? [];
    const limit = Math.min($limit, DEFAULT_PAGE_SIZE);
    return this.reads.inTurn(organizationId, async () => {
      const rows = await this.database.query<Row[]>(
        `SELECT sign_up.position, event.id, sign_up.form_id, users.id AS user_id, users.organization_user_id,
           jsonb_path_query_array(event.content, '$.consents.purposes[0 to ${MAX_FORM_PURPOSES - 1}].id') AS purposes_id,
           sign_up.created_at, event.effective_at AS confirmed_at
         FROM ${SIGN_UPS} JOIN consents.users ON users.ref = event.user_ref
         WHERE ${OF_FORM} AND sign_up.position < $3 AND ${status === 'confirmed' ? 'event.effective_at IS NOT NULL' : IS_PENDING}
         ORDER BY sign_up.position DESC LIMIT $4`,
        [organizationId, form_id, before, limit + 1],
      );
      return cursorPage(rows, { limit, present, sortKey: (row) => [Number(row.position)] });
    });
  }

  stats({ organizationId, query }: RequestOf<'assent.sign-ups.stats'>): Promise<SignUpStats> {
    const { form_id = null, days = 30 } = query;
    return this.reads.inTurn(organizationId, async () => {
      const [{ signed_up, confirmed }] = await this.database.query<[SignUpStats]>(
        `SELECT count(*)::int AS signed_up, (count(*) FILTER (WHERE is_confirmed))::int AS confirmed FROM (
           SELECT bool_or(event.effective_at IS NOT NULL) AS is_confirmed FROM ${SIGN_UPS}
           WHERE ${OF_FORM} AND sign_up.created_at > now() - $3 * interval '1 day'
           GROUP BY event.user_ref, coalesce(sign_up.form_id, event.id)
         ) people`,
        [organizationId, form_id, days],
      );
      return { signed_up, confirmed, pending: signed_up - confirmed };
    });
  }
}
