// The steps of docs/guides/developers.md, with no more scopes than it tells the reader to ask for.
import { createClient, verifyWebhook } from '@assent/client';
import { eventWith, send } from '@assent/test-stack';
import { newOrganization, newReceiver } from './support';

test('a developer sets up with `manage`, and the shop then runs on `read` and `write`', async () => {
  const [owner, crm] = await Promise.all([newOrganization(), newReceiver()]);
  const setUp = await owner.withScopes('read', 'write', 'manage');
  await setUp.ok('PATCH', `/v1/organizations/${owner.organizationId}`, { user_id_matching: 'email' });
  await setUp.ok('POST', '/v1/metadata/purposes', {
    description: 'Newsletter',
    details: 'Once a week.',
    namespaces: { custom: 'news' },
  });
  const webhook = await setUp.addWebhook(crm.url, { recover: true, event_types: ['event.created'] });

  const { api_key: apiKey, api_secret: apiSecret } = (await setUp.withScopes('read', 'write')).credentials;
  const warnings = [];
  const shop = createClient({ baseUrl: owner.url, apiKey, apiSecret, onWarning: ({ code }) => warnings.push(code) });
  const ana = { organization_user_id: 'ana@example.com' };
  const reason = async () =>
    (await shop.audience.check({ purpose: 'news', organization_user_ids: ['Ana@example.com'] }))[0].reason;

  await shop.events.create({ user: ana, ...eventWith({ news: true }) });
  expect(await reason()).toBe('granted');

  const link = await shop.links.create({ ...ana, action: 'event.create', event: eventWith({ news: false }) });
  await send('GET', link.url);
  expect(await reason()).toBe('refused');

  const { id_token: token } = await shop.tokens.create(ana);
  await owner.with({ token }).choose(ana.organization_user_id, { news: true });
  expect(await reason()).toBe('granted');

  expect(warnings).toEqual([]);
  await shop.events.create({ user: ana, ...eventWith({ nwesletter: false }) });
  expect(warnings).toEqual(['unknown_purpose']);

  const messages = (await crm.received(4)).map(({ headers, text }) =>
    verifyWebhook({ secret: webhook.signing_secret, headers, body: text }),
  );
  expect(messages.map(({ parameters }) => parameters.entity.consents.purposes[0].enabled)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});
