// A release is filled and killed with work undone. Today's code then starts on what it left.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, Receiver, type Stack, choicesIn, eventWith, send, waitFor } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';
import { historyOf as entriesOf, keyOf, logProblems, receiptOf, verifyReceipt } from '../evidence/evidence';
import { openTab } from '../links/pages';
import { statusesOf } from '../proofs/files';
import { deliveries, eventsPath, sql, userPath } from '../support';
import { historyOf, vouched } from '../support/devices';
import { folderWith, stoppedAtEnd } from './support/shell';
import { BYE, FULL_EVENT, changeInEveryWay, deviceEvent, fill, inYear, post } from './upgrade/fill';
import { type HeldSinceE4af30f, fillE4af30f, readOutE4af30f } from './upgrade/fill-e4af30f';
import { Installation, at, follow, logIn } from './upgrade/installation';
import { readOut, statuses, withoutAdditions } from './upgrade/read-out';
import { BUILD_TIMEOUT_MS, RELEASES, buildRelease, isAtLeast, today } from './upgrade/releases';
import { Routes } from './upgrade/surface';

const EVERY_TEN_SECONDS = Array.from({ length: 30 }, (_, n) => 10 * (n + 1));
const OAUTH = { client_id: 'crm', client_secret: 'sealed by the release' };

describe.each(RELEASES)('after an upgrade from %s', (commit) => {
  let installation: Installation, stack: Stack, receiver: Receiver, exportFile: string;
  /** With the access token that the release gave out. */
  let api: Api;
  let held: Awaited<ReturnType<typeof fill>>;
  const hasHistory = isAtLeast(commit, 'e4af30f');
  let heldSince: HeldSinceE4af30f;
  let hooks, deliveryPaths, before, releasedFields;
  let isUpgraded = false;

  const arrivedAt = (name: string) => receiver.requests.filter(({ path, at }) => path === `/${name}` && at > before.at);
  const sequenceOf = ({ headers }) => Number(headers['webhook-sequence']);

  const readAll = async () => ({
    ...(await readOut(api, deliveryPaths)),
    ...(hasHistory && (await readOutE4af30f(api, heldSince))),
  });

  async function leaveDeliveries() {
    const add = (name: string, more: object) => api.addWebhook(`${receiver.url}/${name}`, more);
    const only = { event_types: ['event.created'], regulations: ['lgpd'] };
    hooks.dead = await add('dead', { ...only, retry_schedule_seconds: [] });
    hooks.retrying = await add('retrying', { ...only, retry_schedule_seconds: EVERY_TEN_SECONDS });
    const oauth = { ...OAUTH, token_url: `${receiver.url}/token` };
    const headers = hasHistory ? { 'X-Api-Key': 'sealed too' } : undefined;
    hooks.paused = await add('paused', { ...only, paused: true, flatten: true, oauth, headers });
    hooks.rotated = await api.ok('POST', `/v1/webhooks/${hooks.paused.id}/rotate-secret`);
    for (const news of [true, false]) await api.choose('waiting', { news }, { regulation: 'lgpd' });

    await deliveries(api, hooks.all.id, 'pending', 0);
    deliveryPaths = [];
    for (const [name, status] of Object.entries({ dead: 'dead', paused: 'pending' })) {
      const path = `webhooks/${hooks[name].id}/deliveries`;
      deliveryPaths.push(path, ...(await deliveries(api, hooks[name].id, status, 2)).map(({ id }) => `${path}/${id}`));
    }
    await waitFor('a failed attempt', () => receiver.requests.some(({ path }) => path === '/retrying'));
    const { data } = await api.ok('GET', `/v1/webhooks/${hooks.all.id}/deliveries?status=delivered&$limit=1`);
    deliveryPaths.push(`webhooks/${hooks.all.id}/deliveries/${data[0].id}`);
  }

  /** Some changes reach the stream and no dispatcher. Later ones do not leave the outbox. */
  async function leaveChanges(old: Stack) {
    const queued = async () => (await sql('SELECT FROM consents.outbox_queue', [], old.endpoints)).length;
    const intake = await installation.hold('LOCK webhooks.stream_position IN EXCLUSIVE MODE');
    await changeInEveryWay(api, 'unread');
    await waitFor('the relay', async () => (await queued()) === 0);
    const relay = await installation.hold('SELECT FROM consents.relay_state FOR UPDATE');
    await changeInEveryWay(api, 'unpublished');
    expect(await queued()).toBeGreaterThan(10);
    expect(receiver.requests.filter(({ text }) => /unread|unpublished/.test(text))).toEqual([]);
    return [intake, relay];
  }

  beforeAll(async () => {
    const release = await buildRelease(commit);
    installation = await Installation.start();
    const old = await installation.run(release);
    api = await logIn(old);
    receiver = stoppedAtEnd(
      await Receiver.start(({ path }, response) => {
        if (path !== '/token') return isUpgraded || path === '/all' ? 200 : 500;
        response.setHeader('content-type', 'application/json').end('{"access_token": "granted"}');
      }),
    );
    hooks = { all: await api.addWebhook(`${receiver.url}/all`) };
    held = await fill(api);
    if (hasHistory) heldSince = await fillE4af30f(api);
    await leaveDeliveries();
    const locks = await leaveChanges(old);

    exportFile = join(folderWith(), 'export.jsonl');
    await release.assent(['export', exportFile, '--organization', api.organizationId], installation.env);
    releasedFields = (await Routes.at(api.url)).fieldNames;
    before = {
      read: await readAll(),
      statuses: await statuses(api),
      secondPage: await api.ok('GET', `/v1/consents/users?$limit=5&$cursor=${held.cursor}`),
      sequences: (await sql('SELECT id FROM consents.outbox ORDER BY id', [], old.endpoints)).map(({ id }) => +id),
    };
    await old.stop('SIGKILL');
    for (const lock of locks) await lock.stop();

    [isUpgraded, before.at] = [true, Date.now()];
    stack = await installation.run(today);
    api = api.with({ url: stack.endpoints.url });
  }, BUILD_TIMEOUT_MS);

  test('everything reads the same', async () => {
    const now = await readAll();
    expect(Object.keys(now)).toEqual(Object.keys(before.read));
    for (const [what, then] of Object.entries(before.read))
      expect({ [what]: withoutAdditions(now[what], then, releasedFields) }).toEqual({ [what]: then });
    const page = await api.ok('GET', `/v1/consents/users?$limit=5&$cursor=${held.cursor}`);
    expect(page.data).toMatchObject(before.secondPage.data);
  });

  test('a user is found by the address in their profile', async () => {
    const found = async () => (await api.ok('GET', '/v1/consents/users?$search=Full@example.com')).data[0];
    expect(await waitFor('the index of addresses', found)).toMatchObject({ organization_user_id: 'full' });
  });

  test('what the release stored is in the log, marked if it entered late, and can be proved', async () => {
    const behind = () => sql('SELECT FROM consents.users WHERE logged_at IS NULL', [], stack.endpoints);
    await waitFor('every user to have a history', async () => (await behind()).length === 0);
    expect(await logProblems(api, {}, stack.endpoints)).toEqual([]);
    const origin = hasHistory ? { actor: { type: 'key' } } : { before_upgrade: true, actor: { type: 'unknown' } };
    expect(await entriesOf(api, 'full')).toMatchObject([
      { type: 'event.created', event: { id: FULL_EVENT.id }, ...origin },
    ]);
    for (const name of ['profile', 'cleared', 'edited', 'wide', 'long', 'renamed', 'no-events'])
      expect(verifyReceipt(await receiptOf(api, name), await keyOf(api)).receipt.user.organization_user_id).toBe(name);
  });

  test('an export has the same lines, and the old export is still taken', async () => {
    const assent = (...args: string[]) => today.assent(args, installation.env);
    const linesIn = (text: string) => JSON.parse(`[${text.trim().replaceAll('\n', ',')}]`);
    const then = linesIn(readFileSync(exportFile, 'utf8'));
    const now = linesIn(await assent('export', '--organization', api.organizationId));
    expect(withoutAdditions(now, then, releasedFields)).toEqual(then);
    expect(await assent('import', exportFile, '--organization', api.organizationId)).toContain('Stored 0 events');

    const other = await Api.forNewOrganization(stack.endpoints);
    await assent('import', exportFile, '--organization', other.organizationId);
    expect(await statuses(other)).toEqual(before.statuses);
  });

  test('unread and unpublished changes arrive, signed as before, and in order with new ones', async () => {
    for (const user of ['unread', 'unpublished', 'renamed']) await api.choose(user, { after: true });
    const all = () => receiver.requests.filter(({ path }) => path === '/all');
    const arrived = () => new Set(all().map(sequenceOf));
    await waitFor('every change', () => arrived().size === before.sequences.length + 6);
    expect(before.sequences.filter((sequence) => !arrived().has(sequence))).toEqual([]);
    expect(new Set(all().map(({ headers }) => headers['webhook-id'])).size).toBe(arrived().size);

    const lastOf = new Map();
    for (const request of arrivedAt('all')) {
      const { type, parameters } = new Webhook(hooks.all.signing_secret).verify(request.text, request.headers);
      const entity = parameters.entity ?? parameters.new_entity;
      const userId = type.startsWith('user') ? entity.id : entity.user.id;
      expect(sequenceOf(request)).toBeGreaterThan(lastOf.get(userId)?.sequence ?? 0);
      lastOf.set(userId, { sequence: sequenceOf(request), entity });
    }
    for (const name of ['unread', 'unpublished', 'renamed']) {
      const user = await api.user(name);
      expect(lastOf.get(user.id).entity).toEqual(user);
    }
  });

  test('retries go on, dead deliveries can be replayed, and paused ones go out under both secrets', async () => {
    await api.ok('POST', `/v1/webhooks/${hooks.dead.id}/replay`, {});
    await api.ok('PATCH', `/v1/webhooks/${hooks.paused.id}`, { paused: false });
    for (const name of ['retrying', 'dead', 'paused']) await deliveries(api, hooks[name].id, 'delivered', 2);

    for (const name of ['retrying', 'dead'])
      expect(arrivedAt(name).map(({ body }) => choicesIn(body.parameters.entity).news)).toEqual([true, false]);
    const paused = arrivedAt('paused');
    expect(paused.map(({ body }) => body.parameters__entity__consents__purposes__news__enabled)).toEqual([true, false]);
    for (const { signing_secret } of [hooks.paused, hooks.rotated])
      new Webhook(signing_secret).verify(paused[0].text, paused[0].headers);
    expect(paused[0].headers['x-api-key']).toBe(hasHistory ? 'sealed too' : undefined);
    expect(paused[0].headers.authorization).toBe('Bearer granted');
    expect(atob(arrivedAt('token')[0].headers.authorization.slice('Basic '.length))).toMatch(/^crm:sealed.+release$/);
  });

  test('links, tokens and keys that were given out still work, and a revoked key does not', async () => {
    for (const link of Object.values(held.links)) expect(await follow(api, link)).toBe(BYE);
    await api.with({ token: held.consentToken }).choose('reader', { maps: false });
    expect(await api.choicesOf('reader')).toEqual({ news: false, ads: false, maps: false, clicked: false });
    expect(await historyOf(api, 'reader')).toHaveLength(5);

    const session = ({ key, secret }) => send('POST', `${api.url}/v1/sessions`, { type: 'api-key', key, secret });
    expect((await session(held.key)).status).toBe(200);
    expect((await session(held.revokedKey)).status).toBeGreaterThanOrEqual(400);
  });

  test('a pending event counts from its confirmation, before the upgrade or after it', async () => {
    await api.ok('PATCH', eventsPath('opt-in', '/by-api'), { status: 'confirmed' });
    await api.choose('opt-in', { 'by-api': false, confirmed: false }, inYear(2024));
    expect(await api.choicesOf('opt-in')).toMatchObject({ 'by-api': true, confirmed: true });
  });

  test('every choice has kept its time, cleared ones too', async () => {
    await api.choose('dated', { news: true, ads: false, ahead: false }, inYear(2021));
    expect(await api.choicesOf('dated')).toEqual({ news: false, ads: false, ahead: true, tied: false });
    await api.choose('dated', { ahead: false });
    await api.choose('dated', { tied: true }, inYear(2021));
    expect(await api.choicesOf('dated')).toMatchObject({ ahead: false, tied: true });

    const { consents, metadata } = await api.user('cleared');
    const purposes = ['news', 'ads'].map((id) => ({ id, enabled: true, values: { topics: { value: 'boats' } } }));
    const user = { organization_user_id: 'cleared', metadata: { plan: 'silver' } };
    await post(api, { ...inYear(2021), user, consents: { purposes, tcfcs: 'OLD' } });
    expect(await api.user('cleared')).toEqual(expect.objectContaining({ consents, metadata }));
  });

  test('a status that is rebuilt from its events is the same, and keeps what was written to the profile', async () => {
    await api.ok('DELETE', eventsPath('profile', '/spare'));
    expect(await api.choicesOf('profile')).toEqual({ news: false });

    for (const name of ['profile', 'full', 'cleared', 'edited', 'wide', 'long', 'devices', 'renamed', 'no-events']) {
      const { version, updated_at, ...then } = await api.user(name);
      const { id } = await api.choose(name, { passing: true });
      await api.ok('DELETE', eventsPath(name, `/${id}`));
      expect(await api.user(name)).toEqual({ ...then, version: version + 2, updated_at: expect.any(String) });
    }
    expect(await api.user('profile')).toMatchObject({ country: 'ES', metadata: { plan: 'direct' } });
  });

  test('a retry of what the release stored is still known for one', async () => {
    const [stored] = await historyOf(api, 'full');
    expect(await post(api, FULL_EVENT)).toEqual(stored);
    const other = await api.send('POST', '/v1/consents/events', { ...FULL_EVENT, ...eventWith({ news: false }) });
    expect(other.status).toBe(409);

    const again = deviceEvent(api, { id: 'phone', ...vouched('devices') }, [], ['ads']);
    expect((await send('POST', `${api.url}/v1/events`, again)).body.results).toEqual([{ status: 'duplicate' }]);
  });

  test('users can be merged and erased, with their devices', async () => {
    await api.choose('devices', {}, { user: { id: 'anonymous', organization_user_id: 'devices' }, metadata: { a: 1 } });
    expect((await api.ok('GET', '/v1/consents/users/anonymous')).organization_user_id).toBe('devices');

    await api.ok('DELETE', userPath('devices'));
    for (const device of ['anonymous', 'laptop', 'phone'])
      expect((await api.send('GET', `/v1/consents/users/${device}`)).status).toBe(404);
    expect(await logProblems(api, {}, stack.endpoints)).toEqual([]);
  });

  if (hasHistory) {
    test('old receipts still verify, and the log has only grown since an old checkpoint', async () => {
      const { receipt, logKey, checkpoint } = heldSince;
      expect(verifyReceipt(receipt, logKey).receipt.user.organization_user_id).toBe('worded');
      expect(await keyOf(api)).toBe(logKey);

      const cwd = folderWith({ 'checkpoint.txt': checkpoint });
      const check = ['log', 'check', '--checkpoint', join(cwd, 'checkpoint.txt'), '--key', logKey];
      await expect(today.assent(check, installation.env)).resolves.toEqual(expect.any(String));
    });

    test('a scoped key and its token can do as much as before, and no more', async () => {
      const { reader } = heldSince;
      for (const caller of [reader.with({ url: api.url }), await Api.logIn(api.url, reader.credentials)]) {
        expect((await caller.user('worded')).organization_user_id).toBe('worded');
        await expect(caller.choose('worded', { letter: false })).rejects.toThrow('answered 403');
      }
    });

    test("an audience's link and a preference page still unsubscribe", async () => {
      expect(await follow(api, heldSince.audienceLink)).toBe(BYE);
      expect(Object.values(await api.choicesOf('listed'))).not.toContain(true);

      const tab = await openTab(at(api, heldSince.preferencePage));
      expect(tab.ticked).toHaveLength(1);
      await tab.refuseAll();
      expect(await api.choicesOf('paged')).toMatchObject({ letter: false });
    });

    test('a purpose goes on from its versions, and a refusal under a name outlasts that name', async () => {
      const patch = { details: 'Daily.', namespaces: { custom: 'post' } };
      expect(await api.ok('PATCH', '/v1/metadata/purposes/mail', patch)).toMatchObject({ id: 'letter', version: 3 });
      const { data } = await api.ok('POST', '/v1/consents/check', {
        purpose: 'post',
        organization_user_ids: ['two-names'],
      });
      expect(data).toMatchObject([{ reason: 'refused' }]);
    });

    test('an uploaded file can still be named, and files go when their user is erased', async () => {
      await api.choose('proven', { offers: true }, { proofs_id: [heldSince.unnamedProof] });
      await api.ok('DELETE', userPath('proven'));
      expect(await statusesOf(api, heldSince.proofIds)).toEqual([404, 404, 404]);
    });

    test('a former ID still carries a refusal to its user', async () => {
      await api.choose('moved', { letter: false });
      expect(await api.choicesOf('moved-here')).toEqual({ letter: false });
    });
  }

  test('users who differ only by case are named when matching by email is switched on', async () => {
    const reply = await api.send('PATCH', `/v1/organizations/${api.organizationId}`, { user_id_matching: 'email' });
    expect([reply.status, JSON.stringify(reply.body)]).toEqual([409, expect.stringContaining('Twin@example.com')]);
  });
});
