import type { StreamedChange } from '@assent/bus';
import type { Change } from '@assent/contracts';
import { type ConsentEvent, type Consents, DEFAULT_REGULATION, type User } from '@assent/event-schema';
import type { Facts, UserLookup } from '../users/records.rules';
import { Replay } from './replay.rules';
import { withContent } from '../events/revise-event.rules';
import { UserDraft } from '../users/user-draft.rules';
import { EventsRepository } from '../events/events.repository';
import { markLostProofs } from '../proofs/proof-uses';
import type { Origin, WriteBatch } from '../writes/write-batch';
import type { Write } from '../writes/user-writer';

/** Subscribers have these changes already, or get them from the stream. */
const QUIETLY: Origin = {
  context: { requestId: 'recovery', deadline: Infinity, principal: { type: 'recovery' } },
  disableIntegrations: true,
};

const events = new EventsRepository();

/** Its result is what could not be put right. */
export interface ReplayWrite extends Write<string[]> {
  /** It changes what the batch has loaded, so nothing may follow it in the same transaction. */
  goesAlone: boolean;
  /** The choices that it brings back. */
  consents: Consents;
}

/** The write that does again what a change on the stream did. It throws if the message is not a change. */
export function replayWrite(streamed: StreamedChange): ReplayWrite {
  const { organizationId, userKey, occurredAt } = streamed.envelope;
  const change = JSON.parse(streamed.payload) as Change;
  const facts = (streamed.facts ? JSON.parse(Buffer.from(streamed.facts, 'base64url').toString()) : {}) as Facts;

  const entity = 'entity' in change.parameters ? change.parameters.entity : change.parameters.new_entity;
  const { id, organization_user_id } = change.type.startsWith('event')
    ? (entity as ConsentEvent).user
    : (entity as User);
  const lookup: UserLookup = { organizationId, id, organizationUserId: organization_user_id ?? undefined };
  const survivorId = change.type === 'user.deleted' ? change.parameters.merged_into?.id : undefined;
  const other: UserLookup = { organizationId, id: survivorId ?? facts.newId };

  async function apply(batch: WriteBatch): Promise<string[]> {
    if (change.type === 'user.deleted')
      return remove(batch, lookup, survivorId === undefined ? undefined : other, Date.parse(occurredAt));
    if (change.type === 'event.deleted' && !batch.known.byId(lookup)) return [];

    const replay = new Replay(batch.known, lookup, userKey, Date.parse(entity.updated_at));
    const { draft } = replay;
    const stored = batch.event(organizationId, entity.id);
    if (change.type === 'event.created' || change.type === 'event.updated')
      replay.problems.push(...(await lostProofs(batch, entity as ConsentEvent)));
    if (change.type === 'user.created') replay.show(change.parameters.entity, change.regulation);
    else if (change.type === 'user.updated')
      replay.show(change.parameters.new_entity, change.regulation, change.parameters.old_entity);
    else if (change.type === 'event.deleted') {
      if (stored?.user_ref === draft.user.ref) await events.delete(batch.transaction, draft, [stored.content]);
    } else if (!stored) replay.addEvent(entity as ConsentEvent, facts);
    else if (stored.user_ref !== draft.user.ref)
      replay.problems.push("one of their events has the ID of another user's");
    else if (change.type === 'event.updated') {
      await events.replace(batch.transaction, draft, stored, withContent(draft, stored, change.parameters.new_entity));
    }
    await batch.add([draft], QUIETLY);
    return replay.problems;
  }

  const renames =
    change.type === 'user.updated' && change.parameters.old_entity.organization_user_id !== organization_user_id;
  return {
    lookups: [lookup, other],
    eventId: change.type.startsWith('event') ? entity.id : undefined,
    consents: entity.consents,
    goesAlone: renames || change.type.endsWith('deleted') || change.type === 'event.updated',
    async decide(batch: WriteBatch): Promise<string[]> {
      const problems = await apply(batch);
      batch.addRecovered(streamed);
      return problems;
    },
  };
}

/** Files are not on the stream. The event comes back without them, and keeps their IDs. */
async function lostProofs({ transaction }: WriteBatch, event: ConsentEvent): Promise<string[]> {
  const lost = event.proofs_id ? await markLostProofs(transaction, event.organization_id, event.proofs_id) : [];
  return lost.map(
    (id) =>
      `the event ${JSON.stringify(event.id)} is back, but its proof ${JSON.stringify(id)} is not in the backup. Upload the file again`,
  );
}

async function remove(
  batch: WriteBatch,
  lookup: UserLookup,
  into: UserLookup | undefined,
  atMs: number,
): Promise<string[]> {
  const user = batch.known.byId(lookup);
  if (!user) return into ? ['they were merged into another user, but are not known themselves'] : [];
  if (!into) {
    await batch.erase(user, DEFAULT_REGULATION, QUIETLY);
    return [];
  }

  const survivor = batch.known.byId(into);
  if (!survivor) return ['they were merged into a user who is not known'];
  if (survivor === user) return [];
  const draft = UserDraft.of(survivor, Math.max(atMs, user.last_received_at.getTime())).finishQuietly();
  draft.absorb(user);
  await batch.add([draft], QUIETLY);
  return [];
}
