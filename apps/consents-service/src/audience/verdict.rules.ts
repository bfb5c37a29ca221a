import type { Question } from '@assent/contracts';
import { valueIdsIn } from '@assent/event-schema';
import { agreedEntries } from '../catalogue/aliases.rules';
import { type Catalogue, hasLapsed } from '../catalogue/catalogue.rules';
import { shownWith } from '../catalogue/shown-purposes.rules';
import { WORDING } from '../status/choices.rules';
import type { Entry } from '../status/ledger.rules';
import type { Standing } from '../users/records.rules';

/** What one user has chosen under one regulation. */
export interface Chosen {
  purposes: Entry[];
  channels: Entry[];
}

export interface Verdict {
  reason: 'granted' | 'no_choice' | 'expired' | 'refused';
  /** When the choice that decides was made. */
  atMs: number;
  /** When a grant stops counting, if it ever does. */
  lapsesMs?: number;
}

const NO_CHOICE: Verdict = { reason: 'no_choice', atMs: 0 };

/** Of the parts of a question, the one that speaks most against sending decides. */
const AGAINST: Record<Verdict['reason'], number> = { granted: 0, no_choice: 1, expired: 2, refused: 3 };

const stricter = (a: Verdict, b: Verdict): Verdict => (AGAINST[b.reason] > AGAINST[a.reason] ? b : a);

function entryOf(entries: Entry[], id: string, field: string): Entry | undefined {
  return entries.find(([path]) => path[2] === id && path[3] === field);
}

function yesOrNo(entry: Entry | undefined): Verdict {
  return typeof entry?.[1] === 'boolean' ? { reason: entry[1] ? 'granted' : 'refused', atMs: entry[2] } : NO_CHOICE;
}

/** Give it the `agreedEntries`. */
export function onPurpose(entries: Entry[], purpose: string, catalogue: Catalogue | undefined, nowMs: number): Verdict {
  const enabled = entryOf(entries, purpose, 'enabled');
  const verdict = yesOrNo(enabled);
  if (verdict === NO_CHOICE) {
    // Legitimate interest is no consent, but an objection to it is a no.
    const interest = yesOrNo(entryOf(entries, purpose, 'enabled_li'));
    return interest.reason === 'refused' ? interest : NO_CHOICE;
  }
  if (verdict.reason === 'refused' || !catalogue) return verdict;

  const { atMs } = verdict;
  const { version } = shownWith(enabled as Entry, entryOf(entries, purpose, WORDING));
  const lapse = catalogue.lapseOf(purpose, atMs, version ?? undefined);
  return hasLapsed(lapse, nowMs) ? { reason: 'expired', atMs } : { reason: 'granted', atMs, lapsesMs: lapse?.atMs };
}

/** Someone who picked other values has said no to this one. */
function onValue(entries: Entry[], { purpose, preference, value }: Question): Verdict {
  const wanted = valueIdsIn(value);
  let verdict = NO_CHOICE;
  for (const [[, , id, field, key], picked, atMs] of entries) {
    if (id !== purpose || field !== 'values' || typeof picked !== 'string' || key !== (preference ?? key)) continue;
    const ids = valueIdsIn(picked);
    if (wanted.every((valueId) => ids.includes(valueId))) return { reason: 'granted', atMs };
    verdict = { reason: 'refused', atMs };
  }
  return verdict;
}

/** Whether a user may be sent something. The check, the audience and the statistics all ask here. */
export function judge(chosen: Chosen, question: Question, catalogue: Catalogue | undefined, nowMs: number): Verdict {
  const { purpose, channel, value } = question;
  const hasAliases = catalogue?.purposes.familyOf(purpose) !== undefined;
  const entries = hasAliases ? agreedEntries(chosen.purposes, catalogue, [purpose]) : chosen.purposes;
  let verdict = onPurpose(entries, purpose, catalogue, nowMs);
  if (channel !== undefined) verdict = stricter(verdict, yesOrNo(entryOf(chosen.channels, channel, 'enabled')));
  return value === undefined ? verdict : stricter(verdict, onValue(entries, question));
}

/** The same for a whole user, and a purpose alone. */
export function mayBeMailed({ status, catalogue }: Standing, question: Question, nowMs: number): boolean {
  const chosen = { purposes: status.entriesIn(question.regulation, 'purposes'), channels: [] };
  return judge(chosen, question, catalogue, nowMs).reason === 'granted';
}

/** Who belongs on a suppression list: a mail tool may still have them, and must not write to them. */
export const isSuppressed = ({ reason }: Verdict): boolean => reason === 'refused' || reason === 'expired';

/**
 * The verdict on an ID, from those on the user who has it and on the user who had it. The address may be a stranger's
 * by now, so a refusal reaches it, and a grant never does.
 */
export function withFormerOwner(owner: Verdict | undefined, former: Verdict | undefined): Verdict | undefined {
  const speaksForItself = owner?.reason === 'granted' || (owner && isSuppressed(owner));
  return !speaksForItself && former?.reason === 'refused' ? former : owner;
}
