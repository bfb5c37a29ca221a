import {
  type Assignment,
  choicesOf,
  consentsOf,
  isGrant,
  isWithdrawal,
  mergedChoices,
  onlyWithdraws,
} from '@assent/choices';
import type { Unattended } from '@assent/contracts';
import type { ConsentEvent, EventPatch } from '@assent/event-schema';
import { addEvent, putWording } from './add-event.rules';
import { agreedStatus } from '../catalogue/aliases.rules';
import { allHold } from '../catalogue/shown-purposes.rules';
import { shownIn, withEditedWording, withWording, withWordingOf } from '../catalogue/wording.rules';
import { changeOf } from '../outbox/changes.rules';
import { itemOf, undoesChoice, undoesWithdrawal } from '../status/choices.rules';
import { editEvent } from './edit-event.rules';
import { fingerprintOf } from './fingerprint.rules';
import { refusalOnly } from './forwarding.rules';
import { assertEventFits } from '../status/limits.rules';
import { pack } from '../packed-text/packed.rules';
import { needsConfirmation } from './record-event.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';

interface Act {
  isClick?: boolean;
  unattended?: Unattended;
}

export interface Revised {
  /** Missing if the patch changes nothing. */
  edited?: EventRecord;
  /** What a link asks for. `ensureChoices` sees to it, once the status has the edit. */
  wanted: Assignment[];
}

/** A merge leaves events with the ID of the user who went. Subscribers have dropped that one, so a message names the survivor. */
export function ownedBy({ id }: UserRecord, event: ConsentEvent): ConsentEvent {
  return { ...event, user: { ...event.user, id } };
}

/** From when an event counts, or would have if it were not pending. A date in the future is capped at its receipt. */
function madeMsOf({ effective_at, created_at, received_at, content }: EventRecord): number {
  const latestMs = Date.parse(content.updated_at);
  if (effective_at) return Math.min(effective_at.getTime(), latestMs);
  return Math.min(created_at.getTime(), received_at?.getTime() ?? latestMs);
}

/** Patches an event, and announces that. The caller stores it, and brings the status up to date. */
export function reviseEvent(draft: UserDraft, old: EventRecord, patch: EventPatch, act: Act): Revised {
  const content = editEvent(old.content, patch);
  const { catalogue } = draft.user;
  const asGiven = { ...content, consents: withWording(content, catalogue, () => undefined) };
  const isSame = fingerprintOf(asGiven) === fingerprintOf(old.content);
  const wanted = act.isClick ? wantedBy(patch, content) : [];

  if (act.unattended?.isPressed) {
    const status = agreedStatus(draft.user, content.regulation, wanted);
    if (undoesChoice(status, wanted, act.unattended.issuedAtMs ?? 0)) throw needsConfirmation();
  } else if (act.unattended) {
    const atMs = Math.min(madeMsOf(old), act.unattended.issuedAtMs ?? Infinity);
    const mayBeReplay = isSame
      ? !isMet(draft, wanted, patch)
      : undoesWithdrawal(agreedStatus(draft.user, content.regulation, wanted), wanted, { atMs, arrival: old.arrival });
    if (mayBeReplay) throw needsConfirmation();
  }
  if (isSame) return { wanted };

  content.updated_at = draft.receivedText;
  content.user = ownedBy(draft.user, content).user;
  if (content.status !== old.content.status) {
    content.confirmed_at = content.status === 'confirmed' ? content.updated_at : undefined;
  } else if (content.status === 'confirmed' && act.isClick) {
    const withdrawn = choicesOf(content.regulation, patch.consents).filter(isWithdrawal);
    const times = Object.fromEntries(withdrawn.map(([path]) => [itemOf(path), content.updated_at]));
    if (withdrawn.length > 0) content.refusals_effective_at = { ...content.refusals_effective_at, ...times };
  }

  const json = putWording(draft, content, withEditedWording(old, content, patch, catalogue));
  const [source, oldJson] = [JSON.stringify(patch), JSON.stringify(old.content)];
  assertEventFits(source);
  assertEventFits(json, catalogue !== undefined);
  draft.source = { event: content, packed: pack(json) };
  const parameters = { source: pack(source), old_entity: pack(oldJson), new_entity: draft.source.packed };
  draft.changes.push(changeOf('event.updated', draft.user, content.regulation, parameters));
  return { edited: withContent(draft, old, content), wanted };
}

/** Confirming an event, or taking that back, gives it a new rank. Any other edit leaves it where it is. */
export function withContent(draft: UserDraft, old: EventRecord, content: ConsentEvent): EventRecord {
  if (content.status === old.content.status && content.confirmed_at === old.content.confirmed_at)
    return { ...old, content };
  const effective_at = content.status === 'confirmed' ? new Date(content.confirmed_at ?? content.updated_at) : null;
  return { ...old, content, effective_at, arrival: draft.nextArrival() };
}

/** Confirming says yes to the wording of the day on which the event was made, so it renews no grant that has lapsed. */
function isMet(draft: UserDraft, wanted: Assignment[], patch: EventPatch): boolean {
  return allHold(draft.user, wanted, { mayRenew: patch.status !== 'confirmed' });
}

/** Where the edit of an old event is not enough for a link to have its effect, a new event has. */
export function ensureChoices(draft: UserDraft, event: ConsentEvent, wanted: Assignment[], patch: EventPatch): void {
  if (isMet(draft, wanted, patch)) return;
  const consents =
    patch.status === 'confirmed'
      ? withWordingOf(consentsOf(wanted), shownIn(event.consents), null)
      : withWordingOf(consentsOf(wanted), shownIn(patch.consents));
  addEvent(draft, { regulation: event.regulation, consents, source: { type: 'link', repeats: event.id } });
}

/**
 * As much of a patch as a mail program's "unsubscribe" may carry out. An event that also grants is not confirmed, and its
 * withdrawals take effect without it. Nor is an event made pending again, which would take its refusals back.
 */
export function refusalsIn(patch: EventPatch, event: ConsentEvent): EventPatch {
  const confirms = patch.status === 'confirmed';
  const meant = confirms ? editEvent(event, patch).consents : patch.consents;
  if (onlyWithdraws(meant) && (confirms || (patch.status ?? event.status) === event.status)) return patch;
  const withdrawals = mergedChoices(event.regulation, meant).filter(isWithdrawal);
  return withdrawals.length > 0 ? { consents: withWordingOf(consentsOf(withdrawals), shownIn(patch.consents)) } : {};
}

/** As much of a patch as may reach the former owner of an ID, or nothing if it withdraws nothing. */
export function withdrawalsIn(patch: EventPatch, { regulation, consents }: ConsentEvent): EventPatch | undefined {
  const withdrawals = choicesOf(regulation, patch.consents).filter(isWithdrawal);
  if (withdrawals.length > 0) return { consents: withWordingOf(consentsOf(withdrawals), shownIn(patch.consents)) };
  const pending = choicesOf(regulation, consents);
  const confirmsWithdrawal = patch.status === 'confirmed' && pending.length > 0 && !pending.some(isGrant);
  return confirmsWithdrawal ? { status: 'confirmed' } : undefined;
}

/**
 * A withdrawal that names a former ID reaches its owner also if it is confirmed later, or is made by an edit. It counts
 * from the very time of that edit: a moment later, it would outrank a confirmed original once the two users are merged.
 */
export function forwardedEdit(former: UserRecord, patch: EventPatch, event: ConsentEvent): UserDraft[] {
  const choices = event.status === 'confirmed' ? wantedBy(patch, event) : [];
  if (choices.length === 0 || choices.some(isGrant)) return [];
  const draft = UserDraft.of(former, Date.parse(event.updated_at));
  addEvent(draft, { ...refusalOnly(event, choices), id: undefined, created_at: undefined });
  return [draft];
}

function wantedBy(patch: EventPatch, { regulation, status, consents }: ConsentEvent): Assignment[] {
  if (status !== 'confirmed') return choicesOf(regulation, patch.consents).filter(isWithdrawal);
  return choicesOf(regulation, patch.status === 'confirmed' ? consents : patch.consents);
}
