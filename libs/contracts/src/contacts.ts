// Between a connector, in the dispatcher, and its contacts, which the consents service keeps beside their users.
import type { Call, OrganizationCall } from './call';
import type { ConnectorContact, ContactStanding, DifferenceKind, DifferenceQuery } from './comparisons';
import type { Attempt } from './deliveries';
import type { CursorPage } from './pages';

/** Lower goes first. */
export const PRIORITY = { refusal: 0, repair: 1, grant: 2 } as const;

/** What a connector has learnt of an address in the tool, by Assent's clock. */
export interface Memory {
  /** They were subscribed then, with a grant. */
  joinedMs?: number;
  /** Assent had unsubscribed them by then. */
  removedMs?: number;
  /** They had unsubscribed by then. */
  leftMs?: number;
}

/** An address, and what its users have chosen. */
export interface Contact extends Memory {
  address: string;
  standing: ContactStanding;
  /** The standing, were the address not suppressed, given up or erased. */
  choice: Exclude<ContactStanding, 'suppressed' | 'moved' | 'erased'>;
  chosenMs: number;
  /** Whose choice it is. */
  userId?: string;
  /** Where a user who may be mailed has gone. */
  movedTo?: string;
  /** One that is known, and not mended. */
  difference?: DifferenceKind;
  /** It waits for its turn, or the tool has refused it. */
  isInHand: boolean;
}

export interface DueContact extends Contact {
  /** Grows whenever the contact comes due, so that an outcome never settles what happened after it was taken. */
  revision: number;
  failures: number;
  firstAttemptMs?: number;
  hasLinks: boolean;
  /** The user's former address is not settled yet, and they may have unsubscribed under it. */
  awaitsMove: boolean;
}

/** What a tool has said about an address. */
export interface Finding extends Memory {
  address: string;
  /** Store this choice. With a `key`, a repeat stores nothing. */
  choice?: { enabled: boolean; atMs: number; key?: string };
  suppress?: 'bounce' | 'complaint';
  /** Have the tool asked about it, with this priority. */
  recheck?: number;
}

export interface ContactOutcome extends Finding {
  revision: number;
  /** None if it was only put off. */
  attempt?: Attempt;
  retryInMs?: number;
  isExcused?: boolean;
  difference?: DifferenceKind;
  problem?: string;
  /** Asking again would not help. */
  isRefused?: boolean;
  /** The user whose links the tool now has. */
  linkedFor?: string;
  /** The list has no trace of the address. */
  isGone?: boolean;
}

export interface Sighting extends Memory {
  address: string;
  difference?: DifferenceKind;
}

export interface ContactProgress {
  /** Every user has been looked at. */
  isReady: boolean;
  waiting: number;
  /** Those of them who are not waiting for a retry. */
  untried: number;
  waitingSince: string | null;
  refused: number;
  /** Differences that a repair is for. */
  unmended: number;
}

type ConnectorCall<Request, Reply> = Call<Request & { connectorId: string }, Reply>;
/** One stretch of a connector's contacts. `after` is `null` in the last. */
type Stretch<Request> = ConnectorCall<Request & { after: string }, { after: string | null; count: number }>;

export interface ContactSubjects {
  'assent.contacts.watch': OrganizationCall<{ connectorId: string; purpose: string; regulation: string }, void>;
  'assent.contacts.unwatch': ConnectorCall<object, void>;
  /** The connectors that have contacts due. */
  'assent.contacts.due': Call<object, string[]>;
  'assent.contacts.take': ConnectorCall<{ limit: number; withGrants: boolean }, DueContact[]>;
  'assent.contacts.settle': ConnectorCall<{ outcomes: ContactOutcome[] }, void>;
  /** In the order asked. */
  'assent.contacts.read': ConnectorCall<{ addresses: string[] }, Contact[]>;
  'assent.contacts.report': ConnectorCall<{ findings: Finding[] }, void>;
  /** Notes whom a comparison has seen in the tool. It is named by when it began. */
  'assent.contacts.sight': ConnectorCall<{ runMs: number; sightings: Sighting[] }, void>;
  /** Of those whom it has not seen, marks and counts who is missing. */
  'assent.contacts.sweep': Stretch<{ runMs: number }>;
  /** Makes those due who differ. */
  'assent.contacts.mend': Stretch<{ isInwardOnly: boolean }>;
  'assent.contacts.progress': ConnectorCall<object, ContactProgress>;
  'assent.contacts.list': OrganizationCall<
    { connectorId: string; view: 'differences' | 'log'; query: DifferenceQuery },
    CursorPage<ConnectorContact>
  >;
}
