import { type Assignment, choicesOf, isGrant, isWithdrawal } from '@assent/choices';
import { type NewEvent, type Principal, type WarningCode, hasScope } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { type ConsentEvent, DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import { type EventHistory, type EventOptions, addEvent, completeEvent, statusOf } from './add-event.rules';
import { agreedStatus } from '../catalogue/aliases.rules';
import { keepWithdrawals } from '../catalogue/keep-withdrawals.rules';
import { allHold } from '../catalogue/shown-purposes.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { checkIds } from '../catalogue/unknown-ids.rules';
import { asRecordedIn } from '../catalogue/wording.rules';
import { isRefusalSuperseded, undoesChoice, undoesWithdrawal } from '../status/choices.rules';
import { rightsOf } from '../principals/rights.rules';
import { countAgainstDevice, foldRepeats, isFull } from './device-limit.rules';
import { fingerprintOf } from './fingerprint.rules';
import { refusalOnly } from './forwarding.rules';
import { type Identity, identify } from './identify.rules';
import type { KnownUsers } from '../users/known-users.rules';
import { TooLarge } from '../status/limits.rules';
import { keepApart, mergeUsers } from '../users/merge-users.rules';
import type { EventRecord, UserLookup, UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';

export interface EventRequest extends NewEvent {
  organizationId: string;
  principal: Principal;
  history?: EventHistory;
}

export interface Recorded {
  /** The event that answers the request. */
  json: string;
  /** None for a retry, which changes nothing. */
  drafts: UserDraft[];
  warnings: WarningCode[];
}

export function lookupOf({ organizationId, event }: Pick<EventRequest, 'organizationId' | 'event'>): UserLookup {
  const organizationUserId = event.user?.organization_user_id ?? event.organization_user_id;
  return { organizationId, organizationUserId, id: event.user?.id };
}

export function isAnonymousDevice(request: EventRequest): boolean {
  return rightsOf(request.principal).proves === 'ID or device' && lookupOf(request).organizationUserId === undefined;
}

export function needsConfirmation(): AssentError {
  return new AssentError('Conflict', 'The person may have chosen otherwise since. Ask them.', {
    confirm: 'is required',
  });
}

const mayBeScanner = ({ unattended }: EventRequest): boolean => unattended !== undefined && !unattended.isPressed;

const choicesIn = (event: Pick<EventInput, 'regulation' | 'consents'>): Assignment[] =>
  choicesOf(event.regulation ?? DEFAULT_REGULATION, event.consents);

/** Works out all that a new event does. `stored` is the event that already has its ID, if one does. */
export function recordEvent(known: KnownUsers, request: EventRequest, stored?: EventRecord): Recorded {
  const { proves, isPerson, isClick } = rightsOf(request.principal);
  const identity = identify(known, lookupOf(request), proves);
  const { user, former } = identity;
  if (!former) return recordFor(identity, request.event, known, request, stored);

  // The ID may be a stranger's by now, so nothing but withdrawals ever reaches its former owner.
  const choices = choicesIn(request.event);
  const [withdrawals, grants] = [choices.filter(isWithdrawal), choices.some(isGrant)];
  const stripped = refusalOnly(request.event, withdrawals);
  if (isPerson && !user?.organization_user_id && (withdrawals.length > 0 || !grants)) {
    const recorded = recordFor({ user: former }, stripped, known, request, stored);
    recorded.warnings.push('former_user_id', ...(grants ? (['grant_not_applied'] as const) : []));
    return { ...recorded, json: asSeenBy(lookupOf(request), recorded.json) };
  }

  const recorded = recordFor(identity, request.event, known, request, stored);
  const [draft] = recorded.drafts;
  if (!draft) {
    // A link that is used again may have nothing new for the named user, and still have for the former owner.
    const isMeantAgain = isClick && !grants && !allHold(former, withdrawals, { mayRenew: false });
    if (!isMeantAgain || statusOf(request.event) !== 'confirmed') return recorded;
    if (mayBeScanner(request)) throw needsConfirmation();
  }
  // Anyone can type an address into a form. That must not cut the ID off from its former owner's refusals.
  if (request.event.source?.form_id !== undefined && statusOf(request.event) !== 'confirmed') return recorded;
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

function optionsOf({ history, principal }: EventRequest): EventOptions {
  return { history, isLive: rightsOf(principal).withdrawalsCountFrom === 'receipt' };
}

/** The warnings for IDs that the catalogue lacks, unless it refuses them. `stored` is the event that is being edited. */
export function checkChoices(
  event: Pick<EventInput, 'regulation' | 'consents'>,
  catalogue: Catalogue | undefined,
  principal: Principal,
  stored?: EventRecord,
): WarningCode[] {
  const { unknownIds } = rightsOf(principal);
  const withdraws = (): boolean => choicesIn(event).some(isWithdrawal);
  const isPersonal = (): boolean => unknownIds === 'pass' || (unknownIds === 'pass in a withdrawal' && withdraws());
  return checkIds(event.consents, catalogue, { isPersonal, withdraws, stored: stored?.content.consents });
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
      rightsOf(request.principal).isClick &&
      user &&
      statusOf(given) === 'confirmed' &&
      !allHold(user, choicesIn(given), { mayRenew: true });
    if (!isMeantAgain) return { json: JSON.stringify(stored.content), drafts: [], warnings: [] };
    if (mayBeScanner(request)) throw needsConfirmation();
    input = { ...given, id: undefined, created_at: undefined, source: { ...given.source, repeats: given.id } };
  } else if (given.id !== undefined) options.fingerprint = fingerprintOf(request.event);

  const issuedAtMs = request.unattended?.issuedAtMs;
  if (user && issuedAtMs !== undefined && statusOf(input) === 'confirmed') {
    const choices = choicesIn(input);
    const status = agreedStatus(user, input.regulation ?? DEFAULT_REGULATION, choices);
    const isOutdated = request.unattended?.isPressed
      ? undoesChoice(status, choices, issuedAtMs)
      : undoesWithdrawal(status, choices, { atMs: issuedAtMs, arrival: Infinity });
    if (isOutdated) throw needsConfirmation();
  }

  const lookup = lookupOf(request);
  const warnings = checkChoices(input, known.catalogues.get(request.organizationId), request.principal);
  if (known.hasLookalike(lookup)) warnings.push('similar_user_id');
  const isAnonymous = isAnonymousDevice(request);
  const recordOn = (draft: UserDraft): Recorded => {
    if (user && lookup.organizationUserId !== undefined && user.organization_user_id === null)
      draft.rename(lookup.organizationUserId, known, { takes: false });
    if (user && identity.newId !== undefined) draft.newIds.push(identity.newId);
    const { content, effective_at, json } = addEvent(draft, input, options);
    keepWithdrawals(draft);
    if (isAnonymous) countAgainstDevice(draft, json);
    const isBackDated = effective_at !== null && effective_at < draft.receivedAt;
    if (isBackDated && isRefusalSuperseded(agreedStatus(draft.user, content.regulation), content))
      warnings.push('refusal_superseded');
    if (draft.lacksWording) warnings.push('wording_not_recorded');
    return { json, drafts: [draft.finish()], warnings };
  };

  if (!user) {
    return recordOn(UserDraft.ofNewUser({ ...lookup, id: identity.newId }, known));
  }
  if (isAnonymous && isFull(user)) {
    const draft = UserDraft.of(user);
    const left = foldRepeats(draft, input);
    warnings.push('device_full');
    if (!left)
      return {
        json: JSON.stringify(completeEvent(input, user, draft.receivedText)),
        drafts: [draft],
        warnings,
      };
    input = left;
    return recordOn(draft);
  }
  if (!anonymous) return recordOn(UserDraft.of(user));
  try {
    if (hasScope(request.principal, 'rewrite')) return recordOn(mergeUsers(user, anonymous));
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
