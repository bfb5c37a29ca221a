import { type Api, Receiver, choicesIn, send } from '@assent/test-stack';
import { stoppedAtEnd } from './shell';

/** Opens a link at the gateway itself, as the proxy at its public address would. */
function click(api: Api, link: string) {
  const { pathname, search } = new URL(link);
  return send('GET', api.url + pathname + search);
}

/** A click on a consent link is stored and arrives as a webhook. */
export async function expectMainJob(api: Api): Promise<void> {
  const receiver = stoppedAtEnd(await Receiver.start());
  await api.addWebhook(receiver.url, { event_types: ['event.created'] });
  await api.choose('crm-77', { newsletter: true });

  const link = await api.createLink('crm-77', { newsletter: false }, { redirect_url: 'https://example.com/bye' });
  expect((await click(api, link.url)).headers.get('location')).toBe('https://example.com/bye');
  expect(await api.choicesOf('crm-77')).toEqual({ newsletter: false });

  const changes = (await receiver.received(2)).map(({ body }) => body.type === 'event.created' && body.parameters);
  expect(changes.map((change) => change && choicesIn(change.entity))).toEqual([
    { newsletter: true },
    { newsletter: false },
  ]);
}

/** The gateway's two pages, with the scripts and styles that they name. */
export async function expectPages(url: string): Promise<void> {
  for (const page of [`${url}/docs`, `${url}/console`]) {
    const { status, body } = await send<string>('GET', page);
    expect({ page, status }).toEqual({ page, status: 200 });

    const files = [...body.matchAll(/(?:src|href)="([^":]+\.(?:js|css))"/g)].map(
      ([, path = '']) => new URL(path, page),
    );
    expect(files).not.toEqual([]);
    for (const { href } of files) expect([href, (await send('GET', href)).status]).toEqual([href, 200]);
  }
}

export async function expectRedirectsLimited(api: Api): Promise<void> {
  const link = api.createLink('crm-77', { newsletter: false }, { redirect_url: 'https://elsewhere.example.org/' });
  await expect(link).rejects.toThrow(/answered 400.*redirect_url/);
}

/** The two services that the main job does not pass through. Without them, either answer would be a 503. */
export async function expectDeviceServices(api: Api): Promise<void> {
  const encoded = await api.ok('GET', '/v1/consents/users/crm-77/dcs?$by_organization_user_id=true');
  expect(encoded).toHaveProperty('consent_string');
  expect((await send('POST', `${api.url}/v1/sync`, {})).status).toBe(400);
}
