import { DEVICES, NAMES } from '../histories/invent';
import type { View, Views, Who } from '../model/steps';
import type { Doors } from './doors';
import type { Gateways } from './gateways';
import { type ShownUser, fromConsents, nameOf, untagged } from './wire';

const ALL_EVENTS = '$all_regulations=true&status[$in]=confirmed&status[$in]=pending_approval';

export interface StoredUser extends View {
  id: string;
  eventIds: string[];
}

/** Reads a history's users through the public API alone, so that no table of the product is trusted. */
export async function look(
  doors: Doors,
  gateways: Gateways,
  withEvents: boolean,
): Promise<{ views: Views; users: StoredUser[] }> {
  async function read<Body>(path: string): Promise<Body | undefined> {
    const { status, text } = await gateways.ask(doors.withKey('GET', path));
    if (status !== 200 && status !== 404) throw new Error(`GET ${path} answered ${status}: ${text}`);
    return status === 200 ? (JSON.parse(text) as Body) : undefined;
  }

  async function complete(user: ShownUser, who: Who): Promise<StoredUser> {
    const { id, regulations, consents } = user;
    const [cpra, events] = await Promise.all([
      regulations.includes('cpra') ? read<ShownUser>(`${doors.userPath(who)}&regulation=cpra`) : undefined,
      withEvents ? read<{ data: { id: string }[] }>(`/v1/consents/events?user_id=${id}&${ALL_EVENTS}`) : undefined,
    ]);
    const eventIds = events?.data.map((event) => event.id) ?? [];
    return {
      id,
      eventIds,
      name: nameOf(user),
      statuses: { gdpr: fromConsents(consents), cpra: fromConsents(cpra?.consents ?? {}) },
      ...(withEvents && { events: eventIds.map((eventId) => untagged(eventId)?.own ?? '?').sort() }),
    };
  }

  const views: Views = {};
  const users = new Map<string, Promise<StoredUser>>();
  const everyone: Who[] = [...NAMES.map((name) => ({ name })), ...DEVICES.map((device) => ({ device }))];
  await Promise.all(
    everyone.map(async (who) => {
      const user = await read<ShownUser>(doors.userPath(who));
      if (!user) return;
      if (!users.has(user.id)) users.set(user.id, complete(user, who));
      const { id, eventIds, ...view } = await (users.get(user.id) as Promise<StoredUser>);
      views[who.name ?? who.device ?? ''] = view;
    }),
  );
  return { views, users: await Promise.all(users.values()) };
}
