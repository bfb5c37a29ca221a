import type { NewEvent, WarningCode } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { type ConsentEvent, DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import { type EventHistory, type EventOptions, addEvent, completeEvent, statusOf } from './add-event.rules';
import { agreedStatus } from '../catalogue/aliases.rules';
import { keepWithdrawals } from '../catalogue/keep-withdrawals.rules';
import { allHold } from '../catalogue/shown-purposes.rules';
import { checkIds } from '../catalogue/unknown-ids.rules';
import { asRecordedIn, shownIn, withWordingOf } from '../catalogue/wording.rules';
import {
  choicesOf,
  consentsOf,
  isGrant,
  isRefusalSuperseded,
  isWithdrawal,
  undoesWithdrawal,
} from '../status/choices.rules';
import { fingerprintOf } from './fingerprint.rules';
import { type Identity, identify } from './identify.rules';
import type { KnownUsers } from '../users/known-users.rules';
import type { Assignment } from '../status/ledger.rules';
import { TooLarge } from '../status/limits.rules';
import { keepApart, mergeUsers } from '../users/merge-users.rules';
import type { EventRecord, UserLookup, UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';

export interface EventRequest extends NewEvent {
  organizationId: string;
  history?: EventHistory;
}

export interface Recorded {
  /** The event that answers the request. */
  json: string;
  /** None for a retry, which changes nothing. */
  drafts: UserDraft[];
  warnings: WarningCode[];
}

export function lookupOf({ organizationId, event }: EventRequest): UserLookup {
  const organizationUserId = event.user?.organization_user_id ?? event.organization_user_id;
  return { organizationId, organizationUserId, id: event.user?.id };
}

export function needsConfirmation(): AssentError {
  return new AssentError('Conflict', 'The person may have chosen otherwise since. Ask them.', {
    confirm: 'is required',
  });
}

const choicesIn = (event: EventInput): Assignment[] =>
  choicesOf(event.regulation ?? DEFAULT_REGULATION, event.consents);

/** Works out all that a new event does. `stored` is the event that already has its ID, if one does. */
export function recordEvent(known: KnownUsers, request: EventRequest, stored?: EventRecord): Recorded {
  const identity = identify(known, lookupOf(request), request.proof);
  const { user, former } = identity;
  if (!former) return recordFor(identity, request.event, known, request, stored);

  // The ID may be a stranger's by now, so nothing but withdrawals ever reaches its former owner.
  const choices = choicesIn(request.event);
  const [withdrawals, grants] = [choices.filter(isWithdrawal), choices.some(isGrant)];
  const consents = withWordingOf(consentsOf(withdrawals), shownIn(request.event.consents));
  const stripped = { ...request.event, user: undefined, consents };
  if (request.door && !user?.organization_user_id && (withdrawals.length > 0 || !grants)) {
    const recorded = recordFor({ user: former }, stripped, known, request, stored);
    recorded.warnings.push('former_user_id', ...(grants ? (['grant_not_applied'] as const) : []));
    return { ...recorded, json: asSeenBy(lookupOf(request), recorded.json) };
  }

  const recorded = recordFor(identity, request.event, known, request, stored);
  const [draft] = recorded.drafts;
  if (!draft) {
    // A link that is used again may have nothing new for the named user, and still have for the former owner.
    const isMeantAgain = request.door === 'link' && !grants && !allHold(former, withdrawals, { mayRenew: false });
    if (!isMeantAgain || statusOf(request.event) !== 'confirmed') return recorded;
    if (request.unattended) throw needsConfirmation();
  }
  if (grants || withdrawals.length === 0) draft?.take(lookupOf(request).organizationUserId as string, known);
  else if (statusOf(request.event) === 'confirmed') {
    // One act has one time. A later copy would outrank edits of its original, once the two users are merged.
    const forwarded = UserDraft.of(former, draft?.receivedAt.getTime());
    const { content } = addEvent(forwarded, { ...stripped, id: undefined }, optionsOf(request));
    keepWithdrawals(forwarded);
    if (isRefusalSuperseded(agreedStatus(forwarded.user, content.regulation), content))
      recorded.warnings.push('refusal_superseded');
    recorded.drafts.push(forwarded);
    recorded.warnings.push('former_user_id');
  }
  return recorded;
}

function optionsOf({ history, door }: EventRequest): EventOptions {
  return { history, isLive: door === 'link' || door === 'token' };
}

/** A link or a device is never turned away for an unknown ID, and neither is a withdrawal under a consent token. */
function checkEvent(input: EventInput, known: KnownUsers, { organizationId, door }: EventRequest): WarningCode[] {
  const withdraws = (): boolean => choicesIn(input).some(isWithdrawal);
  const isPersonal = (): boolean => (door === 'token' ? withdraws() : door !== undefined);
  return checkIds(input.consents, known.catalogues.get(organizationId), { isPersonal, withdraws });
}

function recordFor(
  identity: Identity,
  given: EventInput,
  known: KnownUsers,
  request: EventRequest,
  stored?: EventRecord,
): Recorded {
  const { user, anonymous } = identity;
  const options = optionsOf(request);
  let input = given;
  if (stored) {
    if (!isRetry(request.event, user, stored)) {
      throw new AssentError('Conflict', 'An event with this id already exists, with other content.', {
        id: 'is taken',
      });
    }
    // A program that sends an event twice means it once. A person who uses a link again means it again.
    const isMeantAgain =
      request.door === 'link' &&
      user &&
      statusOf(given) === 'confirmed' &&
      !allHold(user, choicesIn(given), { mayRenew: true });
    if (!isMeantAgain) return { json: JSON.stringify(stored.content), drafts: [], warnings: [] };
    if (request.unattended) throw needsConfirmation();
    input = { ...given, id: undefined, created_at: undefined, source: { ...given.source, repeats: given.id } };
  } else if (given.id !== undefined) options.fingerprint = fingerprintOf(request.event);

  const issuedAtMs = request.unattended?.issuedAtMs;
  if (user && issuedAtMs !== undefined && statusOf(input) === 'confirmed') {
    const choices = choicesIn(input);
    const status = agreedStatus(user, input.regulation ?? DEFAULT_REGULATION, choices);
    if (undoesWithdrawal(status, choices, { atMs: issuedAtMs, arrival: Infinity })) throw needsConfirmation();
  }

  const lookup = lookupOf(request);
  const warnings = checkEvent(input, known, request);
  if (known.hasLookalike(lookup)) warnings.push('similar_user_id');
  const recordOn = (draft: UserDraft): Recorded => {
    if (user && lookup.organizationUserId !== undefined && user.organization_user_id === null)
      draft.rename(lookup.organizationUserId, known, { takes: false });
    if (user && identity.newId !== undefined) draft.newIds.push(identity.newId);
    const { content, effective_at, json } = addEvent(draft, input, options);
    keepWithdrawals(draft);
    const isBackDated = effective_at !== null && effective_at < draft.receivedAt;
    if (isBackDated && isRefusalSuperseded(agreedStatus(draft.user, content.regulation), content))
      warnings.push('refusal_superseded');
    if (draft.lacksWording) warnings.push('wording_not_recorded');
    return { json, drafts: [draft.finish()], warnings };
  };

  if (!user) {
    return recordOn(UserDraft.ofNewUser({ ...lookup, id: identity.newId }, known));
  }
  if (!anonymous) return recordOn(UserDraft.of(user));
  try {
    if (!request.keepsApart) return recordOn(mergeUsers(user, anonymous));
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  warnings.push('users_not_merged');
  return recordOn(keepApart(user, anonymous));
}

/** Either the request that created the event, or one that would give the event as it stands now. */
function isRetry(input: EventInput, user: UserRecord | undefined, stored: EventRecord): boolean {
  if (fingerprintOf(input) === stored.fingerprint) return true;
  if (user?.ref !== stored.user_ref) return false;

  const { id, organization_user_id } = stored.content.user;
  const event = completeEvent(input, user, stored.content.created_at);
  event.consents = asRecordedIn(stored.content.consents, event.consents);
  return (
    fingerprintOf({ ...event, user: { ...event.user, id, organization_user_id } }) === fingerprintOf(stored.content)
  );
}

/** Whoever names a former ID does not learn its owner's present ones. */
function asSeenBy({ id, organizationUserId }: UserLookup, json: string): string {
  const user = { id: id ?? organizationUserId, organization_user_id: organizationUserId };
  return JSON.stringify({ ...(JSON.parse(json) as ConsentEvent), user });
}
