import type { Consents } from '@assent/event-schema';

/** Why somebody left. A fixed list, so that the statistics hold nobody's own words. */
export const LEAVING_REASONS = ['too_many', 'not_relevant', 'never_signed_up', 'other'] as const;
export type LeavingReason = (typeof LEAVING_REASONS)[number];

export interface RegulationChoices {
  regulation: string;
  consents: Consents;
}

/** How a person's status compares with some choices. */
export interface ChoicesStanding {
  /** For each of `choicesOf` them, in order. */
  verdicts: ('holds' | 'lapsed' | 'differs')[];
  /** The earliest and the latest time at which the status set one of them, or 0. */
  earliestMs: number;
  latestMs: number;
}

/** What a link has taken from a person's status, and nothing else has touched since. */
export interface Withdrawn {
  /** Each path, with what stands there now and what stood there before. */
  items: { path: [string, ...string[]]; now: unknown; before: unknown }[];
  /** When the last of them was withdrawn, or withdrawn again. */
  latestMs: number;
}

/** What a page offers after unsubscribing. Its forms send the times back. */
export interface WayBack {
  /** It is about what the link withdrew after this. */
  sinceMs: number;
  /** Whatever is later, the page did not know of. */
  seenMs: number;
  /** Otherwise it only takes back the refusal of something that was never granted. */
  grants: boolean;
  asksReason: boolean;
}

/** A posted form from beneath "unsubscribed". */
export interface FollowUp {
  sinceMs: number;
  undoes: boolean;
  reason?: LeavingReason;
}
