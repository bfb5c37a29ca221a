import type { Contact, SuppressionReason } from '@assent/contracts';
import type { HolderRow } from './connector.entity';

export type Holder = Pick<HolderRow, 'user_id' | 'is_former' | 'present_address' | 'choice' | 'chosen_ms'>;
export type Judgement = Pick<Contact, 'standing' | 'choice' | 'chosenMs' | 'userId' | 'movedTo'>;

/** An address speaks for those who have it, or else for those who had it. */
export function speakersAmong<One extends Pick<Holder, 'is_former'>>(holders: One[]): One[] {
  const present = holders.filter(({ is_former }) => !is_former);
  return present.length > 0 ? present : holders;
}

/** Several users may share an address. A grant counts only if it is later than every refusal. */
function deciderAmong(holders: Holder[]): Holder | undefined {
  const latest = (choice: Holder['choice']): Holder | undefined =>
    holders.filter((holder) => holder.choice === choice).sort((a, b) => b.chosen_ms - a.chosen_ms)[0];
  const [grant, refusal] = [latest('granted'), latest('refused')];
  if (grant && grant.chosen_ms > (refusal?.chosen_ms ?? -1)) return grant;
  return refusal ?? latest('expired') ?? latest('no_choice');
}

export function judgeAddress(holders: Holder[], reasons: SuppressionReason[], wasErased: boolean): Judgement {
  const decider = deciderAmong(speakersAmong(holders));
  const choice = decider?.choice ?? 'unknown';
  const chosen = { choice, chosenMs: decider?.chosen_ms ?? 0, userId: decider?.user_id } as const;
  const isHeld = decider?.is_former === false;
  if (reasons.includes('erased') || (wasErased && !isHeld)) return { ...chosen, standing: 'erased' };
  if (reasons.length > 0) return { ...chosen, standing: 'suppressed' };
  if (!decider || isHeld) return { ...chosen, standing: choice };
  return { ...chosen, standing: 'moved', movedTo: (choice === 'granted' && decider.present_address) || undefined };
}
