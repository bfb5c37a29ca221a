import type { UserSelector } from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import type { Catalogue } from '../catalogue/catalogue.rules';
import type { Status } from '../status/status.rules';

export interface UserLookup extends UserSelector {
  organizationId: string;
}

/** As much of a user as it takes to show them. */
export interface UserView {
  /** Internal. Callers choose `id`, and may use it again after an erasure. */
  ref: string;
  organization_id: string;
  id: string;
  organization_user_id: string | null;
  version: number;
  /** Both as the API shows them. */
  created_at: string;
  updated_at: string;
  /** Their direct edits and all confirmed events, applied. */
  status: Status;
  /** Their organization's, if it has one. */
  catalogue?: Catalogue;
  /** Set if `status` is one of the past. */
  asOfMs?: number;
}

/** What it takes to show a user's choices. With `asOfMs`, grants lapse as of that moment. */
export type Standing = Pick<UserView, 'status' | 'catalogue' | 'asOfMs'>;

export interface UserRecord extends UserView {
  /** What subscribers order this user's changes by. It never changes. */
  user_key: string;
  /** Counts this user's writes, to break ties of effective time. */
  arrivals: number;
  last_received_at: Date;
  /** Counts the entries of their history. */
  entries: number;
  /** A release that keeps no history wrote them last. */
  is_behind?: boolean;
  /**
   * What was written to the profile directly, which no replay of events would bring back: ledger entries, as JSON.
   * In a locked user it is `'null'` if they are too large to be read.
   */
  edits: string;
  /** What they have stored as an anonymous device, up to the limit. */
  device_bytes: number;
  /** Past that limit: when they last repeated a withdrawal, unless an event says so. */
  repeated_at: Date | null;
  /** They got their organization user ID under `user_id_matching: email`, so no other such user's may fold the same. */
  is_matched: boolean;
}

export interface EventRecord {
  id: string;
  organization_id: string;
  user_ref: string;
  /** With `position`, the order of the event list. */
  created_at: Date;
  position: number;
  /** With `arrival`, the event's rank in the status. `null` while it is pending; confirming sets both. */
  effective_at: Date | null;
  arrival: number;
  /** Of the request that created the event, if that brought an ID. It tells a retry from a clash, even after edits. */
  fingerprint: string | null;
  /** The event as the API shows it. */
  content: ConsentEvent;
  /** Set by its first edit. Until then, its `updated_at` says when it came. */
  received_at?: Date | null;
}

/** With its content as JSON, plain and packed. */
export type NewEventRecord = EventRecord & { json: string; packed: string };

/** What a change does not show, and a recovery from the stream needs. */
export interface Facts {
  /** If the event's own dates do not tell it. */
  effectiveMs?: number;
  /** A further `user.id` that finds the user from this event on. */
  newId?: string;
}
