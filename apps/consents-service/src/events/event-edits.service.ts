import { warn } from '@assent/bus';
import type { RequestContext, RequestOf, WarningCode } from '@assent/contracts';
import { notFound } from '@assent/errors';
import type { ConsentEvent, EventPatch } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { agreedStatus } from '../catalogue/aliases.rules';
import { keepWithdrawals } from '../catalogue/keep-withdrawals.rules';
import { misspeltInWrite } from '../catalogue/misspelt-purposes';
import { permittedEventPatch } from '../principals/patch-scopes.rules';
import { principalOf, rightsOf } from '../principals/rights.rules';
import { isRefusalSuperseded } from '../status/choices.rules';
import { withTimeOfSending } from '../sign-ups/confirmation-mail';
import { SuppressionsService } from '../suppressions/suppressions.service';
import type { EventRecord, UserLookup, UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import { UsersRepository } from '../users/users.repository';
import type { WriteBatch } from '../writes/write-batch';
import { WriteQueue } from '../writes/write-queue';
import { deleteEvents, deleteEventsWhere } from './delete-events';
import { revivedGrants } from './revived.rules';
import { EventsRepository } from './events.repository';
import { matchesAll } from './filters.rules';
import { checkChoices } from './record-event.rules';
import { ensureChoices, forwardedEdit, refusalsIn, reviseEvent, withdrawalsIn } from './revise-event.rules';

type Update = RequestOf<'assent.events.update'>;

interface Updated {
  content: ConsentEvent;
  warnings: WarningCode[];
}

/** Edits, confirms and deletes stored events. Each gets a transaction of its own, since it may replay a whole history. */
@Injectable()
export class EventEditsService {
  constructor(
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly writes: WriteQueue,
    private readonly suppressions: SuppressionsService,
  ) {}

  async update(request: Update, context: RequestContext): Promise<ConsentEvent> {
    const { organizationId } = request;
    const lookup = { organizationId, ...request.user };
    // However the request names the user, a withdrawal may have to reach whoever had their organization user ID.
    const ownId = lookup.organizationUserId ?? (await this.users.find(lookup))?.organization_user_id ?? undefined;
    const { content, warnings } = await this.writes.add({
      lookups: [lookup, { organizationId, organizationUserId: ownId }],
      request,
      context,
      decide: (batch) => this.edit(batch, lookup, request, context),
    });
    warn(context, ...warnings);
    return content;
  }

  delete(
    request: RequestOf<'assent.events.delete'>,
    context: RequestContext,
    { isRehearsal = false } = {},
  ): Promise<void> {
    return this.deleting(request, context, async (batch, lookup) => {
      const user = batch.known.select(lookup);
      const event = user && (await this.events.findOne(batch.transaction, user, request.id));
      if (!event) throw notFound('Event');
      if (isRehearsal) await batch.flush().then(() => batch.transaction.query('SAVEPOINT rehearsal'));
      await deleteEvents(batch, this.events, UserDraft.of(user), [event.content], { ...request, context });
      if (isRehearsal) await batch.transaction.query('ROLLBACK TO rehearsal');
    });
  }

  deleteMatching(request: RequestOf<'assent.events.delete-matching'>, context: RequestContext): Promise<void> {
    const matches = ({ content }: EventRecord): boolean => matchesAll(content, request.filters);
    return this.deleting(request, context, (batch, lookup) =>
      deleteEventsWhere(batch, this.events, lookup, matches, { ...request, context }),
    );
  }

  private async deleting(
    request: Omit<RequestOf<'assent.events.delete'>, 'id'>,
    context: RequestContext,
    work: (batch: WriteBatch, lookup: UserLookup) => Promise<void>,
  ): Promise<void> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    const decide = async (batch: WriteBatch): Promise<boolean> => {
      const before = batch.known.select(lookup);
      await work(batch, lookup);
      const after = batch.known.select(lookup);
      return before !== undefined && after !== undefined && revivedGrants(before, after).length > 0;
    };
    if (await this.writes.add({ lookups: [lookup], request, context, decide })) warn(context, 'grant_revived');
  }

  private async edit(
    batch: WriteBatch,
    lookup: UserLookup,
    request: Update,
    context: RequestContext,
  ): Promise<Updated> {
    const principal = principalOf(context);
    const { isClick, isPerson } = rightsOf(principal);
    const found = await this.find(batch, lookup, request, isPerson);
    // Before the 404, which would tell a key that may not edit the event whether it exists.
    const patch = permittedEventPatch(principal, found?.patch ?? request.patch, found?.event.content);
    if (!found) throw notFound('Event');

    const { user, event: old } = found;
    const warnings = checkChoices({ ...patch, regulation: old.content.regulation }, user.catalogue, principal, old);
    warnings.push(...(await misspeltInWrite(batch, lookup.organizationId, patch.consents)));
    // An old event keeps its arrival, so its new refusals need a time that no other write of the user has.
    const draft = UserDraft.of(user, Math.max(Date.now(), user.last_received_at.getTime() + Number(isClick)));
    const applied = await withTimeOfSending(batch.transaction, patch, old.content);
    const { edited, wanted } = reviseEvent(draft, old, applied, { isClick, unattended: request.unattended });
    if (edited) await this.events.replace(batch.transaction, draft, old, edited);
    const { content } = edited ?? old;
    ensureChoices(draft, content, wanted, patch);
    if (!old.effective_at) keepWithdrawals(draft);
    if (!old.effective_at && edited?.effective_at)
      await this.suppressions.welcomeBack(batch.transaction, draft.user, edited);

    const ownId = user.organization_user_id ?? undefined;
    const former = batch.known.formerOwner({ ...lookup, organizationUserId: ownId })?.user;
    const forwarded = edited && former && former !== user ? forwardedEdit(former, patch, edited.content) : [];
    if (draft.changes.length > 0) await batch.add([draft, ...forwarded], { ...request, context });

    if (draft.lacksWording) warnings.push('wording_not_recorded');
    const sent = { ...content, consents: patch.consents ?? {} };
    if (content.status === 'confirmed' && isRefusalSuperseded(agreedStatus(draft.user, content.regulation), sent))
      warnings.push('refusal_superseded');
    return { content, warnings };
  }

  /** A person who names a former ID reaches the renamed user's event, but only to withdraw. */
  private async find(
    { known, transaction }: WriteBatch,
    lookup: UserLookup,
    { id, patch, refusalsOnly }: Update,
    isPerson: boolean,
  ): Promise<{ user: UserRecord; event: EventRecord; patch: EventPatch } | undefined> {
    const patchFor = ({ content }: EventRecord): EventPatch => (refusalsOnly ? refusalsIn(patch, content) : patch);
    const owner = known.select(lookup);
    const former = isPerson ? known.formerOwner(lookup)?.user : undefined;
    const theirs = former && former !== owner && (await this.events.findOne(transaction, former, id));
    if (theirs) {
      const withdrawals = withdrawalsIn(patchFor(theirs), theirs.content);
      return withdrawals && { user: former, event: theirs, patch: withdrawals };
    }
    const event = owner && (await this.events.findOne(transaction, owner, id));
    return event ? { user: owner, event, patch: patchFor(event) } : undefined;
  }
}
