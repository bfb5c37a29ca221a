import { Bus, newContext } from '@assent/bus';
import { formUrl } from '@assent/contracts';
import { EventInput } from '@assent/event-schema';
import { createLog } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { parse } from '@assent/validation';
import { SERVICES } from '../../services';
import { withDatabase } from '../../storage/connect';
import { catalogueLines } from './catalogue';
import { DAY_MS, HISTORY_DAYS, PEOPLE, lifeOf, userIdOf } from './people';

const PEOPLE_AT_ONCE = 250;
const LIVE_CHOICES = 12;

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 56 56"><circle cx="28" cy="28" r="28" fill="#0b6e4f"/>' +
  '<path d="M11 39 24 15l8 14 4-6 9 16z" fill="#fff"/></svg>';

export interface Filling {
  environment: Environment;
  organizationId: string;
  /** The history ends here. */
  nowMs: number;
  /** Missing if webhooks may not reach this machine. */
  receiverUrl?: string;
}

async function importHistory({ environment, organizationId, nowMs }: Filling): Promise<void> {
  const { STORAGE, Transfer } = await SERVICES['consents-service']();
  await withDatabase(STORAGE, environment, async (database) => {
    const transfer = new Transfer(database, environment, organizationId);
    for (const line of catalogueLines(nowMs - (HISTORY_DAYS + 30) * DAY_MS)) await transfer.importCatalogue(line);

    for (let first = 0; first < PEOPLE; first += PEOPLE_AT_ONCE) {
      const events = Array.from({ length: PEOPLE_AT_ONCE }, (_, index) => lifeOf(first + index, nowMs)).flat();
      const results = await transfer.import(
        events.map((event) => ({
          event: parse(EventInput, event),
          history: { effectiveAt: event.created_at, updatedAt: event.created_at },
        })),
      );
      const failure = results.find((result) => result instanceof Error);
      if (failure) throw failure;
    }
  });
}

/** A few people choose once the webhook is there, so that it has deliveries to show. */
async function goLive(bus: Bus, { organizationId, receiverUrl }: Filling): Promise<void> {
  const patch = {
    color: '#0b6e4f',
    logo: `data:image/svg+xml,${encodeURIComponent(LOGO)}`,
    privacy_policy_url: 'https://www.example.com/privacy',
  };
  await bus.request('assent.link-pages.update', { organizationId, patch });
  const { total } = await bus.request('assent.webhooks.list', { organizationId, page: {} });
  if (receiverUrl && total === 0)
    await bus.request('assent.webhooks.create', { organizationId, input: { url: receiverUrl } });

  for (let person = 0; person < LIVE_CHOICES; person++) {
    const event = {
      id: `sample-${person}-live`,
      user: { organization_user_id: userIdOf(person) },
      source: { type: 'link' },
      consents: { purposes: [{ id: 'offers', enabled: person % 3 === 0 }] },
    };
    await bus.request(
      'assent.events.create',
      { organizationId, event },
      { ...newContext(), principal: { type: 'link' } },
    );
  }
}

async function addForm(bus: Bus, { organizationId }: Filling, baseUrl: string): Promise<string> {
  const input = { type: 'signup' as const, name: 'Newsletter sign-up', purposes_id: ['newsletter', 'offers'] };
  const { data } = await bus.request('assent.forms.list', { organizationId, page: {} });
  const { id } = data[0] ?? (await bus.request('assent.forms.create', { organizationId, input, baseUrl }));
  return formUrl(baseUrl, id);
}

/** Every step can be done twice, so a fill that was interrupted is simply run again. Gives two pages to try. */
export async function fill(filling: Filling, baseUrl: string): Promise<{ preferences: string; form: string }> {
  const { environment, organizationId } = filling;
  await importHistory(filling);
  const bus = await Bus.connect('sample', environment, createLog('cli', environment));
  try {
    await goLive(bus, filling);
    const input = { organization_user_id: userIdOf(0), action: 'preferences' as const, lifetime: 30 * 86_400 };
    const { url } = await bus.request('assent.links.create', { organizationId, input, baseUrl });
    return { preferences: url, form: await addForm(bus, filling, baseUrl) };
  } finally {
    await bus.close();
  }
}
