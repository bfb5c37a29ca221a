import type { ConsentEvent, User } from '@assent/event-schema';
import type { Call } from './call';

/** Each type is also the NATS subject that carries it. */
export const CHANGE_TYPES = [
  'event.created',
  'event.updated',
  'event.deleted',
  'user.created',
  'user.updated',
  'user.deleted',
] as const;
export type ChangeType = (typeof CHANGE_TYPES)[number];

interface Update<Entity, Source> {
  source?: Source;
  old_entity: Entity;
  new_entity: Entity;
}

interface ParametersByType {
  'event.created': { entity: ConsentEvent };
  /** `source` holds the fields that the edit sent. */
  'event.updated': Update<ConsentEvent, Partial<Omit<ConsentEvent, 'user'>>>;
  'event.deleted': { entity: ConsentEvent };
  'user.created': { entity: User };
  'user.updated': Update<User, ConsentEvent>;
  /** With `merged_into`, the user was not erased: they and their events live on in that one. */
  'user.deleted': { entity: User; merged_into?: Pick<User, 'id' | 'organization_user_id'> };
}

/** The body of a message on the bus, and of a webhook. */
export type Change = {
  [Type in ChangeType]: { type: Type; regulation?: string; parameters: ParametersByType[Type] };
}[ChangeType];

/** What subscribers need to route, order and deduplicate a change without reading its body. */
export interface ChangeEnvelope {
  /** The same in every copy of this change. */
  changeId: string;
  type: ChangeType;
  organizationId: string;
  /** Opaque, and the same in all changes of one user. */
  userKey: string;
  /**
   * Set where a user gains, changes or gives up an ID, or is merged. The change stands in these keys' queues too: after
   * their earlier changes, and before their later ones.
   */
  relatedKeys?: string[];
  /** Grows with each change of one user, with gaps. */
  sequence: number;
  regulation: string | null;
  /** When the change was stored, by the database's clock, in ISO 8601. */
  occurredAt: string;
  requestId: string;
  /** The `traceparent` of the write, if it was traced. */
  trace?: string;
}

/** How far the outbox has got. */
export interface OutboxHorizon {
  /** Every change up to this sequence has committed, or never will. */
  settledThrough: number;
  /** Every change up to this sequence is also on the stream, at or before `stream`. Never above `settledThrough`. */
  publishedThrough: number;
  stream: { generation: string; sequence: number };
  /** How long the oldest change that is not on the stream has waited for it. 0 if there is none. */
  waitingMs: number;
  /** Changes up to this sequence may have outlived the retention, and left the outbox. */
  expiredThrough: number;
}

export interface KeptChange extends ChangeEnvelope {
  /** The change as JSON. It may be larger than the stream could carry. */
  payload: string;
}

/** An erasure that the dispatcher has yet to carry out on its own copies. It is there even if no change announced it. */
export interface Erasure {
  /** A sequence of its own, above that of every change about the erased user. */
  sequence: number;
  organizationId: string;
  /** The user's, and those of the users who were merged into them. Other users may share a key. */
  userKeys: string[];
  /** The hex SHA-256 of each `user.id` that found them. */
  userIdHashes: string[];
}

/** The way to the record itself, for the dispatcher: the stream may drop changes, or refuse them. */
export interface ChangeSubjects {
  'assent.changes.horizon': Call<object, OutboxHorizon>;
  /**
   * One page of those organizations' changes in a range of sequences, in order. Read on from `reached`, until that is
   * `through`. A page may be empty and not be the last.
   */
  'assent.changes.read': Call<
    { after: number; through: number; organizationIds: string[] },
    { changes: KeptChange[]; reached: number }
  >;
  /** The first hundred past `after`, by sequence. Each is listed until it is done. */
  /** With `of`, only those under one of these keys. An older replica ignores that. */
  'assent.erasures.list': Call<{ after?: number; of?: { organizationId: string; userKeys: string[] } }, Erasure[]>;
  'assent.erasures.done': Call<{ sequences: number[] }, void>;
}
