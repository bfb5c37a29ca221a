import type { ConsentEvent } from '@assent/event-schema';
import { type Choice, choicesOf } from './choices';

/** The choices of one event that count from the same moment. */
export interface Step {
  event: ConsentEvent;
  atMs: number;
  choices: Choice[];
  /** They are withdrawals, and count from later than the rest of the event. */
  isLate: boolean;
}

/** An event dated in the future counts from its receipt, which is `updated_at` unless it was edited since. */
const effectiveMs = (event: ConsentEvent): number =>
  Math.min(Date.parse(event.confirmed_at ?? event.created_at), Date.parse(event.updated_at));

const isWithdrawal = ({ kind, value }: Choice): boolean => kind !== 'string' && !value;

function countsFromMs(event: ConsentEvent, choice: Choice): number {
  const later = event.status === 'confirmed' && isWithdrawal(choice) ? event.refusals_effective_at : undefined;
  const times = [later?.['*'], later?.[`${choice.kind}s/${choice.id}`]].flatMap((at) =>
    typeof at === 'string' ? [Date.parse(at)] : [],
  );
  return Math.max(effectiveMs(event), ...times);
}

/** Most events are one step. One with `refusals_effective_at` may be several. */
export function stepsOf(event: ConsentEvent): Step[] {
  const ownMs = effectiveMs(event);
  const byTime = new Map<number, Choice[]>();
  for (const choice of choicesOf(event.consents)) {
    const atMs = countsFromMs(event, choice);
    if (!byTime.get(atMs)?.push(choice)) byTime.set(atMs, [choice]);
  }
  if (byTime.size === 0) byTime.set(ownMs, []);
  return [...byTime].map(([atMs, choices]) => ({ event, atMs, choices, isLate: atMs > ownMs }));
}
