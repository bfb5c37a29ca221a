import { randomUUID } from 'node:crypto';
import { Json, warn } from '@assent/bus';
import { type QueuedMail, type ReplyOf, type RequestContext, type RequestOf, isMailAddress } from '@assent/contracts';
import { AssentError, notFound } from '@assent/errors';
import type { ConsentEvent, EventInput } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { statusOf } from '../events/add-event.rules';
import { EventRow } from '../events/event.entity';
import { type EventWritten, eventWrite } from '../events/event-write';
import { EventsRepository } from '../events/events.repository';
import { lookupOf } from '../events/record-event.rules';
import { reviseEvent } from '../events/revise-event.rules';
import { MailQueue, barsMail } from '../mail/mail-queue';
import { AN_HOUR, MailQuotas } from '../mail/mail-quotas';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import { addressOf, profileIn } from '../users/address.rules';
import { addressFieldOf } from '../users/addresses';
import type { UserView } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import { UserRow } from '../users/user.entity';
import { UsersRepository } from '../users/users.repository';
import type { WriteBatch } from '../writes/write-batch';
import { WriteQueue } from '../writes/write-queue';
import { mailOnRecord } from './confirmation-mail';

function assertPending(event: EventRow | null | undefined): asserts event is EventRow {
  if (!event) throw notFound('Event');
  if (event.effective_at) throw new AssentError('Conflict', 'The event is confirmed already.');
}

const noAddress = (): AssentError =>
  new AssentError('BadRequest', 'The user has no email address that Assent can mail, in their profile or as their ID.');

/** The address that the user will have once the event is confirmed, so that confirming proves it. */
async function addressAfter(
  manager: EntityManager,
  organizationId: string,
  event: EventInput,
  user?: UserView,
): Promise<string | undefined> {
  const field = await addressFieldOf(manager, organizationId);
  const id = user?.organization_user_id ?? lookupOf({ organizationId, event }).organizationUserId;
  const address = addressOf(null, event.user ?? {}, field) ?? addressOf(id, user ? profileIn(user.status) : {}, field);
  return address && isMailAddress(address) ? address : undefined;
}

/** Queues the mail that asks a person to confirm an event, in the transaction that puts it on the event's record. */
@Injectable()
export class ConfirmationsService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly suppressions: SuppressionsRepository,
    private readonly quotas: MailQuotas,
    private readonly mails: MailQueue,
    private readonly writes: WriteQueue,
  ) {}

  async find({
    organizationId,
    id,
    user,
  }: RequestOf<'assent.confirmations.find'>): Promise<ReplyOf<'assent.confirmations.find'>> {
    const { manager } = this.database;
    const event = await manager.findOneBy(EventRow, { id, organization_id: organizationId });
    const isNamed = (user.id ?? user.organizationUserId) !== undefined;
    if (isNamed && (await this.users.find({ organizationId, ...user }))?.ref !== event?.user_ref)
      throw notFound('Event');
    assertPending(event);
    const owner = await manager.findOne(UserRow, {
      select: { ref: true, organization_user_id: true },
      where: { ref: event.user_ref },
    });
    if (!owner?.organization_user_id)
      throw new AssentError('BadRequest', 'The user has no organization_user_id, so no link can name them.');
    return { event: event.content, organizationUserId: owner.organization_user_id };
  }

  async queue(request: RequestOf<'assent.confirmations.queue'>, context: RequestContext): Promise<QueuedMail> {
    const { organizationId, organizationUserId, id: eventId, letter } = request;
    const [lookup, id] = [{ organizationId, organizationUserId }, randomUUID()];
    const decide = async (batch: WriteBatch): Promise<void> => {
      const { transaction } = batch;
      const user = batch.known.select(lookup);
      if (!user) throw notFound('Event');
      const old = await this.events.findOne(transaction, user, eventId);
      assertPending(old);
      const address = await addressAfter(transaction, organizationId, old.content, user);
      if (!address) throw noAddress();
      const [reasons] = await this.suppressions.reasonsAgainst(transaction, organizationId, [address]);
      if (barsMail(reasons)) throw new AssentError('Conflict', 'The address is on the do-not-contact list.');
      if (!(await this.quotas.takeFor(transaction, organizationId, address)))
        throw new AssentError('TooManyRequests', `The limit is ${AN_HOUR.mailbox} mails to one address in an hour.`);

      const draft = UserDraft.of(user);
      const { edited } = reviseEvent(draft, old, { confirmation_mail: mailOnRecord(id, address, letter) }, {});
      if (edited) await this.events.replace(transaction, draft, old, edited);
      await batch.add([draft], { context });
      const heading = { id, organization_id: organizationId, user_ref: user.ref, event_id: eventId, address };
      batch.addMail(this.mails.rowOf({ ...heading, type: 'confirmation' }, request));
    };
    await this.writes.add({ lookups: [lookup], request, context, decide });
    this.mails.announce();
    return { id, status: 'queued', expires_at: request.expiresAt };
  }

  async queueWithEvent(
    request: RequestOf<'assent.confirmations.queue-with-event'>,
    context: RequestContext,
  ): Promise<Json<ConsentEvent> | null> {
    const { organizationId, event, form, letter, disableIntegrations } = request;
    const write = (given: EventInput, batch: WriteBatch): Promise<EventWritten> =>
      eventWrite({ organizationId, event: given, disableIntegrations }, context).decide(batch);

    const decide = async (batch: WriteBatch): Promise<EventWritten> => {
      const stored = batch.event(organizationId, event.id);
      // A retry mails nothing more, and is recognized with the mail that it got the first time.
      if (stored) return write({ ...event, confirmation_mail: stored.content.confirmation_mail }, batch);

      const user = batch.known.select(lookupOf(request));
      const address = form?.address ?? (await addressAfter(batch.transaction, organizationId, event, user));
      if (
        !address ||
        statusOf(event) === 'confirmed' ||
        !(form || (await this.quotas.takeFor(batch.transaction, organizationId, address)))
      ) {
        const written = await write(event, batch);
        written.warnings.push('confirmation_not_sent');
        return written;
      }

      const id = randomUUID();
      const written = await write({ ...event, confirmation_mail: mailOnRecord(id, address, letter) }, batch);
      const user_ref = batch.event(organizationId, event.id)?.user_ref;
      const heading = {
        id,
        organization_id: organizationId,
        user_ref,
        event_id: event.id,
        form_id: form?.id ?? null,
        address,
      };
      if (user_ref) batch.addMail(this.mails.rowOf({ ...heading, type: 'confirmation' }, request));
      return written;
    };
    const store = async (): Promise<EventWritten> => {
      const mayShare = form !== undefined;
      const written = await this.writes.add({
        lookups: [lookupOf(request)],
        eventId: event.id,
        request,
        context,
        mayShare,
        decide,
      });
      this.mails.announce();
      return written;
    };
    // Sign-ups share transactions with other writes, which must not wait for a count of each.
    if (form) return this.quotas.ifAllowed(organizationId, form.address, store).then(() => null);
    const written = await store();
    warn(context, ...written.warnings);
    return new Json(written.json);
  }
}
