import type { Received } from '@assent/test-stack';
import { type Consents, type ShownUser, fromConsents, nameOf, untagged } from '../drive/wire';
import type { Choices, Regulation } from '../model/steps';

interface Body {
  type: string;
  regulation?: Regulation;
  parameters: { entity?: object; old_entity?: object; new_entity?: object; merged_into?: ShownUser };
}

export interface ShownEvent {
  id: string;
  user: ShownUser;
  status: string;
  regulation: Regulation;
  consents: Consents;
  created_at: string;
  updated_at: string;
  confirmed_at?: string;
  refusals_effective_at?: Record<string, string>;
}

/** A webhook, boiled down to what is checked. */
export interface Arrival {
  deliveryId: string;
  sequence: number;
  type: string;
  userId: string;
  /** Every name that it concerns. */
  names: string[];
  event?: ShownEvent;
  mergedInto?: string;
  user?: { name: string | null; version: number; regulation: Regulation; status: Choices; before?: Choices };
}

function arrivalOf({ headers, text }: Received): { tag?: string; arrival: Arrival } {
  const { type, regulation = 'gdpr', parameters } = JSON.parse(text) as Body;
  const entity = (parameters.entity ?? parameters.new_entity) as ShownUser & ShownEvent;
  const isEvent = type.startsWith('event.');
  const user = isEvent ? entity.user : entity;
  const old = isEvent ? undefined : (parameters.old_entity as ShownUser | undefined);
  const arrival: Arrival = {
    deliveryId: String(headers['webhook-id']),
    sequence: Number(headers['webhook-sequence']),
    type,
    userId: user.id,
    mergedInto: parameters.merged_into?.id,
    // A stored event keeps the name that its user had at the time, so only a new one speaks of the present.
    names:
      isEvent && type !== 'event.created'
        ? []
        : [user, old, parameters.merged_into].flatMap((each) => (each && nameOf(each)) ?? []),
  };
  if (isEvent) arrival.event = entity;
  else {
    const [status, before] = [fromConsents(user.consents), old && fromConsents(old.consents)];
    arrival.user = { name: nameOf(user), version: user.version, regulation, status, before };
  }
  return { tag: untagged(user.organization_user_id ?? user.id)?.tag, arrival };
}

/** All that the receiver got, by history, in the order of arrival. */
export class Inbox {
  count = 0;
  repeats = 0;
  private readonly byTag = new Map<string | undefined, Arrival[]>();
  private readonly tagsByUser = new Map<string, string | undefined>();

  note(request: Received): number {
    // An event that came in by a merge may name its user by Assent's ID alone.
    const { arrival, tag = this.tagsByUser.get(arrival.userId) } = arrivalOf(request);
    this.tagsByUser.set(arrival.userId, tag);
    const arrivals = this.byTag.get(tag) ?? [];
    if (arrivals.some(({ deliveryId }) => deliveryId === arrival.deliveryId)) this.repeats++;
    else this.count++;
    this.byTag.set(tag, [...arrivals, arrival]);
    return 200;
  }

  of(tag: string): Arrival[] {
    return this.byTag.get(tag) ?? [];
  }
}
