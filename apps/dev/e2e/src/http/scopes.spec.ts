import { SCOPES } from '@assent/contracts';
import { type Api, eventWith, send } from '@assent/test-stack';
import { click, digestLinks } from '../links/links';
import { deliveries, eventsPath, newOrganization, newReceiver, shared, userPath } from '../support';
import { SECRET, vouched } from '../support/devices';

let owner: Api;
const keys = new Map<string, Api>();
beforeAll(async () => {
  owner = await newOrganization();
});

async function keyWith(...scopes) {
  if (!keys.has(scopes.join())) keys.set(scopes.join(), await owner.withScopes(...scopes));
  return keys.get(scopes.join());
}

/** The status, or for a 403 the scopes that it names. */
async function outcome(api: Api, method: string, path: string, body?: object) {
  const reply = await api.send(method, path, body);
  if (reply.status !== 403) return reply.status;
  return reply.body.message.match(/(?<=")(read|write|rewrite|manage)(?=")/g).join(' ');
}

/** What the manual promises, by the first pattern that fits. */
const TABLE = [
  [/ \/v1\/(me|sign-out)$/, { any: SCOPES }],
  [/ \/v1\/notice/, { all: ['manage'] }],
  [/ \/v1\/connectors\/\{id\}\/(compare|differences|log)/, { all: ['manage', 'read'] }],
  [/ \/v1\/(connectors|bounce-sources)/, { all: ['manage'] }],
  [/^GET .*\/bad-lines$/, { any: ['read', 'write'] }],
  [/^GET \/v1\/imports/, { any: ['read', 'write', 'rewrite'] }],
  [/\/undo$|^DELETE \/v1\/suppressions|^POST \/v1\/retention/, { all: ['rewrite'] }],
  [/ \/v1\/imports|^POST \/v1\/suppressions/, { all: ['write'] }],
  [/^GET \/v1\/brands$/, { any: ['manage', 'read', 'write'] }],
  [/^GET \/v1\/forms$/, { any: ['manage', 'read'] }],
  [/^GET \/v1\/mails\/setup/, { any: ['read', 'manage'] }],
  [/ \/v1\/(brands|forms|mails\/test)/, { all: ['manage'] }],
  [/^GET \/v1\/organizations/, { any: ['read', 'manage'] }],
  [/^GET .*\/deliveries\//, { all: ['manage', 'read'] }],
  [/ \/v1\/(keys|members|secrets|webhooks|marketplace|organizations|audit|link-pages)/, { all: ['manage'] }],
  [/^GET |\/dcs\/|\/check$/, { all: ['read'] }],
  [/ \/v1\/(metadata|preferences)/, { all: ['manage'] }],
  [/^PATCH \/v1\/consents/, { any: ['write', 'rewrite'] }],
  [/^DELETE \/v1\/consents|\/merge$/, { all: ['rewrite'] }],
  [/^POST \/v1\/consents/, { all: ['write'] }],
];

test('every guarded route declares its scope, refuses a key without it, and lets in a key with no other', async () => {
  const { paths } = await owner.ok('GET', '/openapi.json');
  const routes = Object.entries(paths).flatMap(([template, operations]) =>
    Object.entries(operations)
      .filter(([, { security }]) => security)
      .map(([verb, operation]) => [`${verb.toUpperCase()} ${template}`, operation['x-scopes']]),
  );
  expect(routes.length).toBeGreaterThan(60);
  const promised = routes.map(([route]) => [route, TABLE.find(([pattern]) => pattern.test(route))?.[1] ?? 'a scope']);
  expect(Object.fromEntries(routes)).toEqual(Object.fromEntries(promised));

  const wrong = [];
  // No key lacks every scope.
  for (const [route, { all, any }] of routes.filter(([, { any }]) => any?.length !== SCOPES.length)) {
    const [method, template] = route.replace('organizations/{id}', `organizations/${owner.organizationId}`).split(' ');
    // The body is refused after the guard, so nothing changes.
    const call = [method, template.replace(/\{\w+\}/g, 'none'), /^P/.test(method) ? [] : undefined];
    for (const missing of all?.map((scope) => [scope]) ?? [any]) {
      const answer = await outcome(await keyWith(...SCOPES.filter((scope) => !missing.includes(scope))), ...call);
      if (answer !== missing.join(' ')) wrong.push(`${route} without ${missing}: ${answer}`);
    }
    for (const held of any?.map((scope) => [scope]) ?? [all]) {
      const answer = await outcome(await keyWith(...held), ...call);
      if (typeof answer === 'string' || answer === 401) wrong.push(`${route} with ${held}: ${answer}`);
    }
  }
  expect(wrong).toEqual([]);
});

test('a key makes, renames and revokes only keys that may do no more than itself', async () => {
  const manager = await keyWith('read', 'manage');
  const { secret, ...made } = await manager.ok('POST', '/v1/keys');
  expect(made).toMatchObject({ scopes: ['read', 'manage'], last_used_at: null });
  await send('POST', `${shared.url}/v1/sessions`, { type: 'api-key', key: made.key, secret });
  const read = await manager.ok('GET', `/v1/keys/${made.id}`);
  expect(read).toEqual({ ...made, last_used_at: expect.any(String) });
  expect(await manager.ok('PATCH', `/v1/keys/${made.id}`, { ...read, name: 'BI' })).toEqual({ ...read, name: 'BI' });

  const stronger = `/v1/keys/${owner.credentials.api_key}`;
  for (const [method, path, body, expected] of [
    ['POST', '/v1/keys', { scopes: ['read', 'write'] }, 'write'],
    ['POST', '/v1/keys', { scopes: [] }, 400],
    ['POST', '/v1/keys', { scopes: ['admin'] }, 400],
    ['PATCH', `/v1/keys/${made.id}`, { scopes: SCOPES }, 400],
    ['PATCH', stronger, { name: 'Mine' }, 'write rewrite'],
    ['DELETE', stronger, undefined, 'write rewrite'],
    ['DELETE', `/v1/keys/${made.id}`, undefined, 200],
    ['PATCH', `/v1/keys/${made.id}`, { revoked_at: null }, 400],
  ]) {
    expect([method, body, await outcome(manager, method, path, body)]).toEqual([method, body, expected]);
  }
});

test("an organization's only key can revoke itself, and can then make no other", async () => {
  const api = await newOrganization();
  expect(await outcome(api, 'DELETE', `/v1/keys/${api.credentials.api_key}`)).toBe(200);
  expect(await outcome(api, 'POST', '/v1/keys')).toBe(401);
});

test.each([
  ['write', { status: 'confirmed' }, 200],
  ['write', { status: 'confirmed', user: {} }, 200],
  ['write', { status: 'confirmed', ...eventWith({ ads: true }) }, 'rewrite'],
  ['write', { metadata: { note: 'x' } }, 'rewrite'],
  ['write', { user: { metadata: { plan: 'x' } } }, 'rewrite'],
  ['write', { status: 'pending_approval' }, 'rewrite'],
  ['write', { own_field: 1 }, 'rewrite'],
  ['write', (event) => ({ ...event, status: 'confirmed' }), 'rewrite'],
  ['read write', (event) => ({ ...event, status: 'confirmed' }), 200],
  ['rewrite', { status: 'confirmed' }, 'write'],
  ['rewrite', { status: 'confirmed', metadata: { note: 'x' } }, 'write'],
  ['rewrite', eventWith({ ads: true }), 200],
])('with %s, patching a pending event with %j gives %s', async (scopes, patch, expected) => {
  const event = await owner.choose('pending', { ads: false }, { status: 'pending_approval' });
  const path = eventsPath('pending', `/${event.id}`);
  const body = typeof patch === 'function' ? patch(event) : patch;
  expect(await outcome(await keyWith(...scopes.split(' ')), 'PATCH', path, body)).toBe(expected);
  const { id, regulation, created_at, user } = event;
  expect(await owner.ok('GET', path)).toEqual(
    expected === 200
      ? expect.objectContaining({ id, regulation, created_at, user, status: body.status ?? event.status })
      : event,
  );
});

test('without rewrite, a key changes a profile but renames and merges nobody', async () => {
  const [writer, rewriter] = [await keyWith('write'), await keyWith('rewrite')];
  await writer.choose('ana', { ads: true });
  expect(await outcome(writer, 'PATCH', userPath('ana'), { organization_user_id: 'ana', country: 'FR' })).toBe(200);
  expect(await outcome(writer, 'PATCH', userPath('ana'), { organization_user_id: 'anna' })).toBe('rewrite');
  expect(await outcome(rewriter, 'PATCH', userPath('ana'), eventWith({ ads: true }))).toBe('write');

  await writer.ok('POST', '/v1/consents/events', { user: { id: 'tablet' }, ...eventWith({ ads: false }) });
  const login = { user: { id: 'tablet', organization_user_id: 'ana' }, ...eventWith({ news: true }) };
  expect((await writer.send('POST', '/v1/consents/events', login)).headers.get('assent-warning')).toBe(
    'users_not_merged',
  );
  expect(await writer.ok('POST', '/v1/consents/events/batch', { events: [login] })).toMatchObject({ stored: 1 });
  expect((await owner.ok('GET', '/v1/consents/users/tablet')).organization_user_id).toBeNull();
  expect(await owner.choicesOf('ana')).toEqual({ ads: false, news: true });
});

test('without read, no answer shows what is stored about a user', async () => {
  const blind = await keyWith('write', 'rewrite', 'manage');
  const hidden = { metadata: { diagnosis: 'hidden' } };
  const user = { id: 'phone', organization_user_id: 'hidden@example.com', ...hidden };
  const event = await owner.choose('', { hidden: true }, { user, ...hidden });
  for (const id of ['spare', 'Hidden@example.com']) await owner.choose(id, { ads: true });

  for (const [method, path, body, status = 200] of [
    ['PATCH', `/v1/organizations/${owner.organizationId}`, { user_id_matching: 'email' }, 409],
    ['POST', '/v1/consents/events', { user: { id: 'phone' }, ...eventWith({ ads: false }) }],
    ['POST', '/v1/consents/events/batch', { events: [{ user: { id: 'phone' }, ...eventWith({ ads: false }) }] }],
    ['PATCH', `/v1/consents/events/${event.id}?user_id=phone`, { status: 'confirmed' }],
    ['PATCH', '/v1/consents/users/phone', {}],
    ['POST', '/v1/consents/users/phone/merge', { organization_user_id: 'spare' }],
    ['DELETE', '/v1/consents/users/phone'],
  ]) {
    const reply = await blind.send(method, path, body);
    expect([path, reply.status, /hidden/i.test(JSON.stringify(reply.body))]).toEqual([path, status, false]);
  }
});

test('tokens and links can do no more than the key that made them', async () => {
  const writer = await keyWith('write');
  const { id_token, permissions } = await writer.ok('POST', '/v1/consents/tokens', { organization_user_id: 'bo' });
  const browser = owner.with({ token: id_token });
  const { id } = await browser.choose('bo', { ads: false });
  expect([permissions, await outcome(browser, 'GET', userPath('bo'))]).toEqual([['write'], 'read']);

  const update = (event) => ({ action: 'event.update', event: { id, ...event } });
  for (const [route, body, expected] of [
    ['tokens', { permissions: ['read'] }, 'read'],
    ['tokens', { permissions: [] }, 'read'],
    ['links', { action: 'event.create', event: eventWith({ ads: false }) }, 200],
    ['links', update({ status: 'confirmed' }), 200],
    ['links', update(eventWith({ ads: true })), 'rewrite'],
    ['links', { action: 'preferences' }, 'read'],
  ]) {
    const answer = await outcome(writer, 'POST', `/v1/consents/${route}`, { organization_user_id: 'bo', ...body });
    expect([body, answer]).toEqual([body, expected]);
  }
});

test('digests can do no more than the key that made their secret', async () => {
  const [manager, writer] = [await keyWith('manage'), await keyWith('write', 'manage')];
  const { id } = await owner.choose('u', { news: false });
  const edit = { action: 'event.update', event: JSON.stringify({ id, ...eventWith({ news: true }) }) };
  const [useless, writing] = [await digestLinks(manager), await digestLinks(writer, SECRET)];
  expect(await Promise.all([useless(), writing(), writing(edit)].map(click))).toEqual([
    'INVALID_SID',
    'ok',
    'INVALID_SID',
  ]);

  const device = { source: { key: owner.credentials.public_key }, user: vouched('u') };
  const choice = { ...device, type: 'consent.given', parameters: { purposes: { disabled: ['maps'] } } };
  expect((await send('POST', `${shared.url}/v1/sync`, device)).status).toBe(401);
  expect((await send('POST', `${shared.url}/v1/events`, choice)).status).toBe(200);
  expect(await owner.choicesOf('u')).toEqual({ news: false, ads: false, maps: false });

  const settings = `/v1/organizations/${owner.organizationId}`;
  expect(await outcome(manager, 'PATCH', settings, { allow_unauthenticated_sync: true })).toBe('read write rewrite');
  expect(await outcome(manager, 'POST', '/v1/secrets', { name: 'x', scopes: ['write'] })).toBe('write');
  expect(await outcome(manager, 'PATCH', `/v1/secrets/${useless.id}`, { scopes: ['write'] })).toBe(400);
});

test("without read, a key manages webhooks but cannot point users' data anywhere", async () => {
  const api = await newOrganization();
  const manager = await api.withScopes('manage');
  const receiver = await newReceiver(({ text }, response) => void response.end(text));
  const created = await manager.send('POST', '/v1/webhooks', { url: receiver.url, event_types: ['event.created'] });
  expect([created.body.paused, created.headers.get('assent-warning')]).toEqual([true, 'webhook_paused']);

  const path = `/v1/webhooks/${created.body.id}`;
  expect(await outcome(manager, 'PATCH', path, { paused: false })).toBe('read');
  const running = await api.ok('PATCH', path, { paused: false });
  for (const patch of [{ url: `${receiver.url}/mine` }, { event_types: null }, { event_types: ['user.updated'] }])
    expect(await outcome(manager, 'PATCH', path, patch)).toBe('read');
  expect(await outcome(manager, 'PATCH', path, { ...running, description: 'CRM' })).toBe(200);

  await api.choose('cy', { ads: false });
  const [shown] = await deliveries(api, running.id, 'delivered', 1);
  const [withheld] = await deliveries(manager, running.id, 'delivered', 1);
  expect([shown, withheld].map(({ last_attempt }) => last_attempt.response)).toEqual([
    expect.stringContaining('cy'),
    null,
  ]);
});

test("the audit list has each operator's act, who did it, and no secret or erased ID", async () => {
  const first = await newOrganization();
  const api = await first.withScopes(...SCOPES);
  const key = await api.ok('POST', '/v1/keys', { name: 'Old', scopes: ['read'] });
  const secret = await api.ok('POST', '/v1/secrets', { name: 'Links' });
  const hook = await api.addWebhook('http://127.0.0.1:9/hush?t=hush', { headers: { 'X-Key': 'hush' }, paused: true });
  const { user } = await api.choose('gone@example.com', { ads: false });
  const acts = [
    ['key.renamed', 'PATCH', `keys/${key.id}`, { name: 'New' }],
    ['key.revoked', 'DELETE', `keys/${key.id}`],
    [undefined, 'DELETE', `keys/${key.id}`],
    ['secret.updated', 'PUT', `secrets/${secret.id}`, { name: 'Mail', secret: secret.secret }],
    ['secret.deleted', 'DELETE', `secrets/${secret.id}`],
    [undefined, 'DELETE', `secrets/${secret.id}`],
    ['webhook.updated', 'PATCH', `webhooks/${hook.id}`, { headers: { 'X-Key': 'hush2' } }],
    ['webhook.secret_rotated', 'POST', `webhooks/${hook.id}/rotate-secret`],
    ['webhook.replayed', 'POST', `webhooks/${hook.id}/replay`],
    ['webhook.purged', 'POST', `webhooks/${hook.id}/purge`],
    ['webhook.deleted', 'DELETE', `webhooks/${hook.id}`],
    ['settings.updated', 'PATCH', `organizations/${api.organizationId}`, { confirm_links: true }],
    ['purpose.created', 'POST', 'metadata/purposes', { id: 'ads', description: 'Ads', details: 'For you.' }],
    [undefined, 'PATCH', 'metadata/purposes/ads', { preferences_id: ['none'] }],
    ['purpose.updated', 'PATCH', 'metadata/purposes/ads', { details: 'For all.' }],
    ['preference.created', 'POST', 'preferences', { id: 'topics', name: 'Topics' }],
    ['preference.deleted', 'DELETE', 'preferences/topics'],
    ['numeric_ids.imported', 'POST', 'metadata/numeric-partners', { data: [{ metadata_partner_id: 'maps' }] }],
    ['export.started', 'GET', 'consents/audience?purpose=ads'],
    ['user.erased', 'DELETE', `consents/users/${user.id}`],
  ];
  for (const [, method, path, body] of acts) await api.send(method, `/v1/${path}`, body, { 'x-request-id': user.id });

  const entries = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await api.ok('GET', `/v1/audit?$limit=7&$cursor=${cursor}`);
    entries.unshift(...page.data.toReversed());
    cursor = page.cursor;
  }
  const own = ['key.created', 'secret.created', 'webhook.created', ...acts.flatMap(([action]) => action ?? [])];
  expect(entries.map(({ action, actor }) => [action, actor.key_id ?? actor.type])).toEqual([
    ['organization.created', 'cli'],
    ['key.created', 'cli'],
    ['key.created', first.credentials.api_key],
    ...own.map((action) => [action, api.credentials.api_key]),
  ]);
  for (const text of [key.secret, secret.secret, 'whsec_', 'hush', user.id, 'gone@'])
    expect(JSON.stringify(entries)).not.toContain(text);

  const only = async (query) => (await api.ok('GET', `/v1/audit?${query}`)).data;
  expect(await only('action=settings')).toMatchObject([
    { details: { changes: { confirm_links: { from: false, to: true } } } },
  ]);
  expect(await only(`target_id=${key.id}&action=key.renamed`)).toMatchObject([{ details: { former_name: 'Old' } }]);
  expect(await only(`key_id=${first.credentials.api_key}`)).toHaveLength(1);
  expect(await outcome(api, 'GET', '/v1/audit?action=keys')).toBe(400);
  expect((await owner.ok('GET', `/v1/audit?target_id=${key.id}`)).data).toEqual([]);
});
