import { MAIL_LEASE_MS } from '@assent/contracts';
import { type Statement, insertInto } from '@assent/database';
import type { NewMail } from './mail.entity';

const KEPT_ATTEMPTS = 10;
const LEASE = `now() + interval '${MAIL_LEASE_MS} milliseconds'`;

/** A mail that asks for a confirmation also makes its event a sign-up. */
export function insertMails(mails: NewMail[]): (Statement | undefined)[] {
  const signUps = mails.flatMap(({ event_id, organization_id, form_id }) =>
    event_id ? { event_id, organization_id, form_id } : [],
  );
  return [
    insertInto('consents.mails', mails),
    insertInto('consents.sign_ups', signUps, { ending: 'ON CONFLICT DO NOTHING' }),
  ];
}

/** Organizations take turns, so that one's rush of sign-ups holds up nobody else's mail. */
export const CLAIM = `
  WITH RECURSIVE owners (id) AS (
    SELECT min(organization_id) FROM consents.mails WHERE status = 'queued'
    UNION ALL
    SELECT (SELECT min(organization_id) FROM consents.mails WHERE status = 'queued' AND organization_id > owners.id)
    FROM owners WHERE owners.id IS NOT NULL
  )
  UPDATE consents.mails SET due_at = ${LEASE} WHERE id = ANY(ARRAY(
    SELECT due.id FROM owners, LATERAL (
      SELECT id, due_at FROM consents.mails
      WHERE organization_id = owners.id AND status = 'queued' AND due_at <= now() AND expires_at > now()
      ORDER BY due_at LIMIT $1 FOR UPDATE SKIP LOCKED
    ) due ORDER BY row_number() OVER (PARTITION BY owners.id ORDER BY due_at), due_at LIMIT $1
  )) RETURNING *`;

export const RENEW = `UPDATE consents.mails SET due_at = ${LEASE} WHERE id = ANY($1) AND status || '' = 'queued'`;

/** An attempt that is on record already is not counted again. */
export const SETTLE = `
  UPDATE consents.mails mail SET
    status = given.status,
    attempts = CASE WHEN attempt IS NULL THEN attempts
      WHEN jsonb_array_length(attempts) < ${KEPT_ATTEMPTS} THEN attempts || attempt ELSE (attempts - 0) || attempt END,
    attempt_count = attempt_count + (attempt IS NOT NULL)::int,
    failures = failures + (given.status = 'queued' AND "isExcused" IS NOT TRUE)::int,
    first_attempt_at = coalesce(first_attempt_at, CASE WHEN "isExcused" IS NOT TRUE THEN (attempt->>'started_at')::timestamptz END),
    due_at = now() + "retryInMs" * interval '1 millisecond',
    finished_at = CASE WHEN given.status <> 'queued' THEN now() END,
    sealed_link = CASE WHEN given.status IN ('queued', 'outbox') THEN sealed_link END
  FROM jsonb_to_recordset($1) AS given (id uuid, status text, attempt jsonb, "retryInMs" float8, "isExcused" boolean)
  WHERE mail.id = given.id AND mail.id = ANY($2) AND mail.status || '' = 'queued'
    AND (attempt IS NULL OR attempts->-1 IS DISTINCT FROM attempt)
  RETURNING mail.organization_id, mail.address, mail.status`;
