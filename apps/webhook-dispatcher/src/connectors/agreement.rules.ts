// Where Assent and a tool differ about one address, and who is right. Sending, comparing and polling all ask here.
import { type Contact, type DifferenceKind, type Finding, type Memory, PRIORITY } from '@assent/contracts';
import type { Member, Notice } from './tools/answers.rules';

const LARGE = { share: 0.2, fromPeople: 10 };

export interface Circumstances {
  /** When the tool was asked, and when it had answered. */
  askedMs: number;
  nowMs: number;
  trustsOptIns: boolean;
}

export interface Verdict extends Memory {
  difference?: DifferenceKind;
}

/** A time in whole seconds stands for the end of that second, so that a grant within it is not provably later. */
const atLatest = (toolMs: number | undefined, nowMs: number): number =>
  Math.min(nowMs, toolMs === undefined ? nowMs : toolMs + (toolMs % 1000 === 0 ? 999 : 0));

/** By when an unsubscribed member had unsubscribed, or `undefined` if it was Assent's doing. */
function whenLeft(
  { joinedMs = 0, removedMs = 0, leftMs = 0 }: Memory,
  { changedMs }: Member,
  nowMs: number,
): number | undefined {
  const explains = (knownMs: number): boolean => knownMs > joinedMs && (changedMs ?? 0) <= knownMs;
  if (explains(removedMs)) return undefined;
  if (explains(leftMs)) return leftMs;
  // Whatever the tool's clock says, it was after they were last seen subscribed.
  return Math.max(atLatest(changedMs, nowMs), joinedMs);
}

const hasNoSay = ({ choice }: Contact): boolean => choice === 'unknown' || choice === 'no_choice';

function ofUnsubscribed(contact: Contact, member: Member, nowMs: number): Verdict {
  const { standing, choice, chosenMs } = contact;
  // A blocklist also holds bounces, which are no choice.
  if ((member.isBlocked && standing === 'suppressed') || (member.isOutsider && hasNoSay(contact))) return {};
  const leftMs = whenLeft(contact, member, nowMs);
  const isAnswered = leftMs === undefined || choice === 'refused' || (!hasNoSay(contact) && chosenMs > leftMs);
  if (!isAnswered) return { difference: 'unsubscribed_there', leftMs };
  return { difference: standing === 'granted' ? 'granted_since' : undefined, leftMs };
}

function ofSubscribed(contact: Contact, member: Member, { askedMs, trustsOptIns }: Circumstances): Verdict {
  const { standing, joinedMs } = contact;
  if (standing === 'granted') return { joinedMs: askedMs };
  // If they joined with a grant and have no choice now, that grant was deleted.
  if ((standing !== 'unknown' && standing !== 'no_choice') || joinedMs !== undefined)
    return { difference: 'still_subscribed' };
  return { difference: trustsOptIns && member.optedInMs !== undefined ? 'opted_in' : 'no_consent' };
}

export function judge(contact: Contact, member: Member, circumstances: Circumstances): Verdict {
  if (contact.standing === 'erased') return member.exists ? { difference: 'erased' } : {};
  switch (member.status) {
    case 'subscribed':
      return ofSubscribed(contact, member, circumstances);
    case 'unsubscribed':
      return ofUnsubscribed(contact, member, circumstances.nowMs);
    case 'bounced':
    case 'complained':
      return contact.standing === 'suppressed' ? {} : { difference: 'undeliverable' };
    default:
      return contact.standing === 'granted' ? { difference: 'missing' } : {};
  }
}

/** What to store for a webhook's notice, if anything. Whatever is in doubt, the tool is asked about. */
export function findingOf(contact: Contact, { kind, atMs }: Notice, nowMs: number): Finding | undefined {
  const { address, standing, choice, removedMs = 0 } = contact;
  if (kind === 'bounce' || kind === 'complaint') return { address, suppress: kind };
  if (kind === 'subscribed') return standing === 'granted' ? undefined : { address, recheck: PRIORITY.repair };
  if (kind === 'changed') return { address, recheck: PRIORITY.repair };

  const recheck = { address, recheck: PRIORITY.refusal };
  const mayBeEcho = (atMs ?? nowMs) <= removedMs;
  // A late call about someone who was erased since must not make them a user again.
  if (mayBeEcho || standing === 'erased' || choice === 'unknown') return recheck;
  const leftMs = atLatest(atMs, nowMs);
  const key = atMs === undefined ? undefined : `${address} ${atMs}`;
  return { ...recheck, leftMs, choice: choice === 'refused' ? undefined : { enabled: false, atMs: leftMs, key } };
}

/** Whether so many would leave the list that somebody should look first. */
export const isLargeShare = (leaving: number, subscribed: number): boolean =>
  leaving >= LARGE.fromPeople && leaving > subscribed * LARGE.share;
