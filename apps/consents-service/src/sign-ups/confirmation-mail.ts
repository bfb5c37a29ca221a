import type { Letter } from '@assent/contracts';
import type { ConsentEvent, EventPatch } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { isUuid } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { MailRow } from '../mail/mail.entity';

/** What an event keeps of its mail. That puts it into the history, the signed log and the receipt. */
export function mailOnRecord(id: string, to: string, { subject, text, language, from }: Letter): JsonRecord {
  return { id, to, from, subject, text, language, queued_at: new Date().toISOString() };
}

/** A patch that confirms an event also puts on record when the mail server took its mail. */
export async function withTimeOfSending(
  manager: EntityManager,
  patch: EventPatch,
  event: ConsentEvent,
): Promise<EventPatch> {
  const { confirmation_mail: mail, organization_id, id: event_id } = event;
  if (patch.status !== 'confirmed' || event.status === 'confirmed' || typeof mail?.id !== 'string' || !isUuid(mail.id))
    return patch;
  const sent = await manager.findOneBy(MailRow, { id: mail.id, organization_id, event_id, status: 'sent' });
  const sent_at = sent?.attempts.at(-1)?.started_at;
  return sent_at ? { ...patch, confirmation_mail: { ...mail, sent_at } } : patch;
}
