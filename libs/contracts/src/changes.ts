import type { ConsentEvent, User } from '@assent/event-schema';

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
  'user.deleted': { entity: User };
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
  /** Grows with each change of one user, with gaps. */
  sequence: number;
  regulation: string | null;
  /** When the change was stored, by the database's clock, in ISO 8601. */
  occurredAt: string;
  requestId: string;
}
