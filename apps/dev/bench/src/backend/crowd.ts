import { runSql } from '@assent/test-stack';
import type { Installation } from './installation';

const USERS_PER_STATEMENT = 50_000;
const YEAR_SECONDS = 365 * 86_400;
const MODEL_MS = Date.UTC(2020, 0);

export const addressOf = (n: number): string => `person-${n}@example.com`;

/** Of ten users, eight have granted the newsletter, one has refused it, and one has made no choice. */
export const GRANTED_SHARE = 0.8;

/**
 * Stores many users quickly. Three are written through the API and the rest are copies, each with one event of three
 * purposes, dated evenly over the last year. The copies are marked as logged, and have no history.
 */
export async function storeCrowd(
  { api, databaseUrl }: Installation,
  users: number,
  { analytics = true } = {},
): Promise<void> {
  const created_at = new Date(MODEL_MS).toISOString();
  for (const [name, newsletter] of Object.entries({ granted: true, refused: false, silent: null }))
    await api.choose(name, { newsletter, analytics, ads: false }, { regulation: 'gdpr', created_at });

  for (let from = 0; from < users; from += USERS_PER_STATEMENT) {
    await runSql(
      databaseUrl,
      `WITH model AS MATERIALIZED (
         SELECT users.*, content FROM consents.users JOIN consents.events ON user_ref = ref
         WHERE organization_user_id IN ('granted', 'refused', 'silent')
       ), copies AS (
         SELECT model.*, n, gen_random_uuid() AS new_ref, 'person-' || n || '@example.com' AS address,
           date_trunc('second', now()) - interval '1 second' * ((${users} - n)::bigint * ${YEAR_SECONDS} / ${users}) AS at
         FROM generate_series(${from}, ${Math.min(from + USERS_PER_STATEMENT, users) - 1}) n
         JOIN model ON organization_user_id = CASE n % 10 WHEN 8 THEN 'refused' WHEN 9 THEN 'silent' ELSE 'granted' END
       ), users AS (
         INSERT INTO consents.users (ref, organization_id, id, organization_user_id, user_key, version, arrivals,
           last_received_at, logged_at, created_at, updated_at, edits, status, stamps, choices, choices_entries)
         SELECT new_ref, organization_id, new_ref, address, md5(address), 1, 1, at, at, at, at, edits, status,
           replace(stamps, '${MODEL_MS}', (extract(epoch FROM at) * 1000)::bigint::text),
           replace(choices::text, '${MODEL_MS}', (extract(epoch FROM at) * 1000)::bigint::text)::jsonb, 0
         FROM copies ORDER BY n
       ), ids AS (
         INSERT INTO consents.user_ids (id, organization_id, user_ref) SELECT new_ref, organization_id, new_ref FROM copies
       )
       INSERT INTO consents.events (id, organization_id, user_ref, created_at, position, effective_at, arrival, content)
       SELECT 'event-' || n, organization_id, new_ref, at, 1, at, 1, content FROM copies`,
    );
  }
  for (const name of ['granted', 'refused', 'silent'])
    await api.ok('DELETE', `/v1/consents/users/${name}?$by_organization_user_id=true`);
}
