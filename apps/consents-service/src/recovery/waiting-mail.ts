import type { EntityManager } from 'typeorm';
import type { CopiedRow } from './copies.repository';

const MAIL = 'json_populate_record(NULL::consents.mails, $1) mail';
/** A user who was recovered has a new row, and one who was erased has no event. */
const WITH_EVENT = `${MAIL} JOIN consents.events event ON event.id = mail.event_id AND event.organization_id = mail.organization_id`;

const FINISH = `UPDATE consents.mails SET status = mail.status, finished_at = mail.finished_at, sealed_link = NULL
  FROM ${MAIL} WHERE mails.id = mail.id AND mails.status = 'queued'`;
const QUEUE = `INSERT INTO consents.mails
    (id, organization_id, user_ref, type, form_id, event_id, address, letter, sealed_link, expires_at, created_at)
  SELECT mail.id, mail.organization_id, event.user_ref, type, form_id, event_id, address, letter, sealed_link, expires_at, mail.created_at
  FROM ${WITH_EVENT} ON CONFLICT DO NOTHING`;
const LIST = `WITH answered AS (DELETE FROM consents.link_requests WHERE id = (SELECT id FROM ${MAIL}))
  INSERT INTO consents.sign_ups (event_id, organization_id, form_id, created_at)
  SELECT event_id, mail.organization_id, form_id, mail.created_at FROM ${WITH_EVENT} ON CONFLICT DO NOTHING`;

/** Ends the mails that ended after the backup, and queues the confirmations that were still waiting. Call it after the changes. */
export async function replayMail(manager: EntityManager, copies: () => AsyncIterable<CopiedRow>): Promise<void> {
  const finished = new Set<string | undefined>();
  for await (const { row } of copies()) {
    if (row.status === 'queued') continue;
    finished.add(row.id);
    await manager.query(FINISH, [row]);
  }
  for await (const { row } of copies()) {
    if (row.status !== 'queued') continue;
    await manager.query(LIST, [row]);
    if (!finished.has(row.id)) await manager.query(QUEUE, [row]);
  }
}

const count = async (manager: EntityManager, sql: string): Promise<number> =>
  (await manager.query<[unknown, number]>(sql))[1];

/** For when nobody can tell whether they were sent after the backup. A held mail comes due only as it expires. */
export async function holdMail(manager: EntityManager): Promise<number> {
  await manager.query('DELETE FROM consents.link_requests');
  return count(manager, `UPDATE consents.mails SET due_at = expires_at WHERE status = 'queued' AND expires_at > now()`);
}

export const sendHeldMail = (manager: EntityManager): Promise<number> =>
  count(
    manager,
    `UPDATE consents.mails SET due_at = now() WHERE status = 'queued' AND due_at = expires_at AND expires_at > now()`,
  );
