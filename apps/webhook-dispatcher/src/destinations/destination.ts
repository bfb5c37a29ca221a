import { type Outcome, type RetryPolicy, type Sent, type Tried, outcomeOf } from './outcome.rules';

export type DestinationKind = 'webhook' | 'mail' | 'connector';

/**
 * Somewhere that Assent delivers to. A kind knows how to make one attempt, and what the answer means. When to try
 * again, when to leave the destination alone and what to log are decided in this folder, alike for all kinds.
 */
export interface Destination<Parcel> extends RetryPolicy {
  /** It never rejects: a failure is an attempt too. */
  send(parcel: Parcel): Promise<Sent>;
}

export async function attemptAt<Parcel>(
  destination: Destination<Parcel>,
  delivery: Tried,
  parcel: Parcel,
): Promise<Outcome> {
  const sent = await destination.send(parcel);
  return outcomeOf(destination, delivery, sent, { nowMs: Date.now(), random: Math.random() });
}
