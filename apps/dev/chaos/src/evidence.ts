import type { CursorPage } from '@assent/contracts';
import type { ConsentEvent, User } from '@assent/event-schema';
import { type Api, type Received, choicesIn } from '@assent/test-stack';
import type { Acknowledged, Arrival, Evidence } from './check';

/** What the receiver got, boiled down to what the check needs. */
export class Arrivals {
  readonly all: Arrival[] = [];
  readonly eventIds = new Set<string>();

  note({ headers, body: change }: Received): number {
    const common = { deliveryId: String(headers['webhook-id']), sequence: Number(headers['webhook-sequence']) };
    if (change.type === 'event.created') {
      const { id, user } = change.parameters.entity;
      this.eventIds.add(id);
      this.all.push({ ...common, user: user.organization_user_id ?? '', eventId: id });
    } else if (change.type === 'user.created' || change.type === 'user.updated') {
      const user = change.type === 'user.created' ? change.parameters.entity : change.parameters.new_entity;
      this.all.push({
        ...common,
        user: user.organization_user_id ?? '',
        version: user.version,
        choices: choicesIn(user),
      });
    }
    return 200;
  }
}

async function readAll<Item>(api: Api, path: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const page: CursorPage<Item> = await api.ok('GET', `${path}&$cursor=${cursor}`);
    items.push(...page.data);
    cursor = page.cursor;
  }
  return items;
}

/** Read through the public API alone, so that the check does not trust any table that the product keeps for itself. */
export async function gatherEvidence(api: Api, acknowledged: Acknowledged[], arrivals: Arrivals): Promise<Evidence> {
  const stored: Evidence['stored'] = [];
  for (const user of await readAll<User>(api, '/v1/consents/users?regulation=gdpr')) {
    const events = await readAll<ConsentEvent>(api, `/v1/consents/events?user_id=${user.id}`);
    stored.push({
      user: user.organization_user_id ?? '',
      version: user.version,
      choices: choicesIn(user),
      events: events.map((event) => ({ id: event.id, choices: choicesIn(event) })),
    });
  }
  return { acknowledged, stored, arrivals: arrivals.all };
}
