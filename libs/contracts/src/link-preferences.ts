import type { Localized } from './link-languages';
import type { FollowUp, RegulationChoices } from './link-results';

export interface ListedPreference {
  id: string;
  name: Localized;
  description?: Localized;
  isSingle: boolean;
  values: { id: string; name: Localized }[];
  /** The person's values, also those that the catalogue no longer has. */
  chosen: string[];
  /** When they were last set or cleared, or 0. */
  changedMs: number;
}

export interface ListedPurpose {
  /** Of its names, the one that the person's status uses. */
  id: string;
  /** Every ID by which events may name it. */
  names: string[];
  /** The wording is missing for a purpose that is not in the catalogue. */
  version?: number;
  name?: Localized;
  details?: Localized;
  whenEnabled?: Localized;
  whenDisabled?: Localized;
  state: 'granted' | 'lapsed' | 'refused' | 'open';
  /** When it was last granted, refused or cleared, or 0. */
  changedMs: number;
  preferences: ListedPreference[];
}

/** What the preference page shows one person. */
export interface PreferenceSheet {
  purposes: ListedPurpose[];
  /** The time of their latest choice, or 0. Whatever has a later one, this sheet did not show. */
  asOfMs: number;
  /** Never shown: what "unsubscribe from all" must also refuse, to reach the former owner of the ID. */
  unlisted: string[];
  /** The one that its boxes are for. */
  regulation?: string;
  /** `purposes_id` limits the page, and its "unsubscribe" with it. */
  isNarrowed?: boolean;
  /** Whether it is a brand's page. Given only if a brand was asked for. */
  isBranded?: boolean;
  /** What the person has granted that has no box on the page. */
  others?: RegulationChoices[];
  /** Never shown: the withdrawal of every grant, theirs and the former owner's. Given only if it was asked for. */
  refusals?: RegulationChoices[];
}

/** What a page showed. Its form sends this back, so that only what the person changed is recorded. */
export interface ShownSheet {
  /** New each time that the page is opened. The event takes it, which gives away a form that is sent again. */
  id: string;
  asOfMs: number;
  purposes: { id: string; version?: number; language?: string; ticks: Ticks }[];
}

/** The state of one purpose's controls. */
export interface Ticks {
  enabled: boolean;
  values: [preferenceId: string, valueIds: string[]][];
}

/** A form that one of our pages has posted. */
export interface PreferenceForm {
  /** Missing if the form is damaged. */
  shown?: ShownSheet;
  /** For each purpose in `shown`, as the person left it. */
  ticks: Ticks[];
  refusesAll: boolean;
  /** Of a "Confirm" button or a way back: whatever was chosen later, its page did not know of. */
  seenMs?: number;
  followUp?: FollowUp;
}
