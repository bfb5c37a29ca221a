import { DIGEST_ALGORITHMS } from '@assent/digest';
import { type Api, type Choices, choicesIn, send, withBus } from '@assent/test-stack';
import { changesOf, newOrganization, shared, times } from './support';
import { addSecret, historyOf, vouched } from './support/devices';

const USER = 'crm-77';
const minutesAgo = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();
const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
  await addSecret(api);
});

const listsOf = (choices: Choices) => ({
  enabled: Object.keys(choices).filter((id) => choices[id]),
  disabled: Object.keys(choices).filter((id) => !choices[id]),
});
const message = (user: object = {}) => ({
  source: { type: 'sdk-mobile', key: api.credentials.public_key, domain: 'org.example.app' },
  user: { id: 'phone', agent: 'Example/1.0', regs: ['gdpr'], ...user },
});
const given = (choices: Choices, { user = vouched(USER), previous = {}, ...more } = {}) => ({
  type: 'consent.given',
  ...message(user),
  parameters: { purposes: listsOf(choices), previous_purposes: listsOf(previous) },
  ...more,
});
const sync = (user: object = vouched(USER), token = {}) =>
  send('POST', `${api.url}/v1/sync`, message({ ...user, token }));
const record = (body: unknown) => send('POST', `${api.url}/v1/events`, body);
const statusesIn = ({ body }) => body.results.map(({ status }) => status);

describe('POST /v1/sync', () => {
  test("gives one device another's choices, per regulation, and writes nothing", async () => {
    const parameters = {
      purposes: { enabled: ['news'], disabled: ['ads'] },
      purposes_li: { enabled: [], disabled: ['news'] },
      vendors: { enabled: ['maps'], disabled: [] },
      vendors_li: { enabled: ['chat'], disabled: ['maps'] },
    };
    const created_at = minutesAgo(1);
    await record(given({}, { user: { ...vouched(USER), id: 'laptop', country: 'fr' }, parameters, created_at }));
    await record(given({ sale: false }, { user: { ...vouched(USER), regs: ['CPRA'] } }));
    const changes = await changesOf(api);

    const token = { created: created_at, updated: created_at, consents: parameters };
    expect((await sync(vouched(USER), { created: '', updated: '' })).body).toEqual({ synced: false, user: { token } });
    expect((await sync(vouched(USER), parameters)).body).toEqual({ synced: true });
    expect((await sync({ ...vouched(USER), regs: ['cpra'] })).body.user.token.consents.purposes).toEqual(
      listsOf({ sale: false }),
    );
    expect(await changesOf(api)).toEqual(changes);
    expect(await historyOf(api, USER)).toMatchObject([
      { source: { type: 'sdk-mobile', device_id: 'laptop' }, user: { last_seen_country: 'FR' } },
    ]);
  });

  test('gives syncs that arrive together each their own answer, also when those exceed one bus message', async () => {
    const vendorsOf = (user: number) => Array.from({ length: 450 }, (_, n) => `${user}-${1000 + n}`.padEnd(500, 'x'));
    await times(6, (user) => api.choose(`u${user}`, {}, { consents: { vendors: { disabled: vendorsOf(user) } } }));

    // Over the bus, since requests that are made in one turn leave in one write.
    const answers = await withBus(shared, (bus) =>
      times(7, (user) =>
        bus.request('assent.devices.sync', { body: message(vouched(`u${user}`)), receivedAtMs: Date.now() }).then(
          (answer) => answer.user.token.consents.vendors.disabled,
          ({ name }) => name,
        ),
      ),
    );
    expect(answers).toEqual([...(await times(6, vendorsOf)), 'NotFound']);
  });

  test('leaves a device its newer choice', async () => {
    await api.choose(USER, { ads: true }, { created_at: minutesAgo(10) });
    const syncedWhenDated = async (minutes: number) =>
      (await sync(vouched(USER), { purposes: listsOf({ ads: false }), updated: minutesAgo(minutes) })).body.synced;
    expect([await syncedWhenDated(5), await syncedWhenDated(15)]).toEqual([true, false]);
  });

  test.each(DIGEST_ALGORITHMS)('takes %s, alone and with salt and expiry', async (algorithm) => {
    await api.choose(USER, { ads: true });
    expect((await sync(vouched(USER, { algorithm }))).status).toBe(200);
    expect((await sync(vouched(USER, { algorithm, salt: 'n4', expiration: inSeconds(600) }))).status).toBe(200);
  });

  test.each([
    ['no digest', (id) => ({ organization_user_id: id }), 'digest is required'],
    ["another user's digest", (id) => ({ ...vouched('other'), organization_user_id: id }), 'does not match'],
    ['an expired digest', (id) => vouched(id, { expiration: inSeconds(-5) }), 'expired'],
    ['an unknown secret', (id) => ({ ...vouched(id), organization_user_id_sid: 'gone' }), 'sid'],
    ['an unknown algorithm', (id) => ({ ...vouched(id), organization_user_id_algorithm: 'crc' }), 'algorithm'],
  ])('with %s, both routes say the same of a known and an unknown user', async (_title, userOf, cause) => {
    await api.choose(USER, { ads: true });
    const { body } = await sync(userOf(USER));
    expect(body).toMatchObject({ code: 401, message: expect.stringContaining(cause) });
    expect((await sync(userOf('nobody'))).body).toEqual(body);
    for (const id of [USER, 'nobody'])
      expect((await record(given({ ads: false }, { user: userOf(id) }))).body).toEqual(body);
    expect(await api.choicesOf(USER)).toEqual({ ads: true });
  });

  test("holds a digest to its secret's rules", async () => {
    await api.ok('PATCH', '/v1/secrets/site', { salt_length: 2, require_expiration: true });
    const expiration = inSeconds(600);
    const moved = {
      ...vouched('123', { salt: 'ab', expiration }),
      organization_user_id: '12',
      organization_user_id_salt: '3ab',
    };
    expect((await sync(moved)).status).toBe(401);
    expect((await sync(vouched('123', { salt: 'ab' }))).status).toBe(401);
    expect((await sync(vouched('123', { salt: 'ab', expiration }))).body).toMatchObject({
      code: 404,
      name: 'NotFound',
    });
  });

  test('allow_unauthenticated_sync lets a digest be left out, but not be wrong', async () => {
    await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { allow_unauthenticated_sync: true });
    await record(given({ ads: true }, { user: { organization_user_id: 77 } }));
    expect((await sync({ organization_user_id: '77' })).body.synced).toBe(false);
    expect((await sync({ ...vouched(USER), organization_user_id: '77' })).status).toBe(401);
  });

  test('a device ID alone reaches an anonymous user, and not once they have logged in', async () => {
    await record(given({ ads: false }, { user: {} }));
    expect((await sync({})).body.user.token.consents.purposes).toEqual(listsOf({ ads: false }));

    await record(given({ news: true }));
    expect((await sync({})).body).toEqual((await sync({ id: 'unknown' })).body);
    expect((await record(given({ ads: true }, { user: {} }))).status).toBe(403);
    expect(await api.choicesOf(USER)).toEqual({ ads: false, news: true });
  });

  test('takes the key from the query, from any origin, and refuses an unknown one', async () => {
    await api.choose(USER, { ads: true });
    const headers = { origin: 'https://www.example.com', 'content-type': 'text/plain' };
    const post = (key: string) => send('POST', `${api.url}/sync?key=${key}`, { user: vouched(USER) }, headers);
    const replies = [await post(api.credentials.public_key), await post('unknown')];
    expect(replies.map((reply) => [reply.status, reply.headers.get('access-control-allow-origin')])).toEqual([
      [200, '*'],
      [401, '*'],
    ]);
  });
});

describe('POST /v1/events', () => {
  test('stores a repeat once, whenever it is sent and however many arrive together', async () => {
    const event = given({ ads: true }, { id: 'e-1', created_at: minutesAgo(9) });
    const replies = await times(8, (index) => record({ ...event, sent_at: minutesAgo(index) }));
    expect(replies.map(({ status }) => status)).toEqual(Array(8).fill(200));
    expect(statusesIn(await record(event))).toEqual(['duplicate']);

    const withoutId = given({ news: true }, { user: { ...vouched(USER), token: { updated: minutesAgo(3) } } });
    expect(statusesIn(await record([withoutId, withoutId]))).toEqual(['stored', 'duplicate']);
    expect(await historyOf(api, USER)).toHaveLength(2);
  });

  test('keeps choices that only look alike: undated ones, and those that share an ID', async () => {
    await record([true, false, true].map((ads) => given({ ads })));
    await record([given({ news: true }, { id: '1' }), given({ news: true }, { id: '1', user: vouched('other') })]);
    expect([await api.choicesOf(USER), await api.choicesOf('other')]).toEqual([
      { ads: true, news: true },
      { news: true },
    ]);
  });

  test.each([0, -600, 600])(
    'with a clock %d minutes behind, a late grant loses and a fresh choice wins',
    async (behind) => {
      await api.choose(USER, { ads: true });
      await send('GET', (await api.createLink(USER, { news: false })).url);
      const dated = (age: number) => ({ created_at: minutesAgo(behind + age), sent_at: minutesAgo(behind) });
      await record([given({ news: true, maps: true }, dated(30)), given({ ads: false }, dated(0))]);
      expect(await api.choicesOf(USER)).toEqual({ ads: false, maps: true, news: false });
    },
  );

  describe('from a device that does not say when it sent', () => {
    test('a late choice loses to a newer one, either way', async () => {
      await api.choose(USER, { ads: true }, { created_at: minutesAgo(60) });
      await api.choose(USER, { ads: true, news: false });
      await record(given({ ads: false, news: true }, { previous: { ads: true }, created_at: minutesAgo(30) }));
      expect(await api.choicesOf(USER)).toEqual({ ads: true, news: false });
    });

    test('a withdrawal dated before its grant shows a slow clock, and wins once', async () => {
      await api.choose(USER, { ads: true });
      const withdrawal = given({ ads: false }, { previous: { ads: true }, created_at: minutesAgo(30) });
      await record(withdrawal);
      expect(await api.choicesOf(USER)).toEqual({ ads: false });

      await api.choose(USER, { ads: true });
      await record(withdrawal);
      expect(await api.choicesOf(USER)).toEqual({ ads: true });
    });

    test('a grant dated in the future does not undo a refusal that the device never showed', async () => {
      await api.choose(USER, { news: false, ads: false });
      await record(given({ news: true, ads: true }, { previous: { ads: false }, created_at: minutesAgo(-600) }));
      expect(await api.choicesOf(USER)).toEqual({ ads: true, news: false });
      expect(choicesIn({ consents: (await historyOf(api, USER))[1].metadata.overruled })).toEqual({ news: true });
    });
  });

  test('a whole state changes what the person changed, and a refusal can be affirmed again', async () => {
    await api.choose(USER, { news: false, ads: true });
    const stale = { news: true, ads: false };
    await record(given({ ...stale, maps: true }, { previous: { ...stale, maps: false } }));
    expect(await api.choicesOf(USER)).toEqual({ ads: true, maps: true, news: false });

    await record(given(stale, { previous: stale }));
    expect(await api.choicesOf(USER)).toEqual({ ads: false, maps: true, news: false });
  });

  test('each item of an array stands alone', async () => {
    const expired = given({ news: true }, { user: vouched(USER, { expiration: 1 }) });
    const acknowledged = { type: 'sync.acknowledged', ...message(vouched(USER)) };
    const reply = await record([{ type: 'pageview' }, expired, null, given({ ads: false }), acknowledged]);

    expect(reply.body.results.map(({ status, error }) => error?.code ?? status)).toEqual([
      'ignored',
      401,
      400,
      'stored',
      'stored',
    ]);
    expect(await api.choicesOf(USER)).toEqual({ ads: false });
    expect((await historyOf(api, USER)).map(({ metadata }) => metadata.type)).toEqual([
      'consent.given',
      'sync.acknowledged',
    ]);
    expect((await record([{ type: 'pageview' }, expired])).status).toBe(401);
    expect(statusesIn(await record({ type: 'pageview' }))).toEqual(['ignored']);
  });

  test.each([
    ['type', { type: null }],
    ['parameters', { parameters: { purpose: { enabled: ['ads'] } } }],
    ['parameters.purposes.enable', { parameters: { purposes: { enable: ['ads'] } } }],
    ['parameters.purposes.enabled', { parameters: { purposes: { enabled: 'ads' } } }],
    ['parameters.vendors', { parameters: { vendors: { enabled: ['maps'], disabled: ['maps'] } } }],
    ['created_at', { created_at: 'yesterday' }],
    ['user.regs', { user: { regs: ['gdpr', 'cpra'] } }],
    ['user.organization_user_id', { user: { ...vouched(USER), organization_user_id: null } }],
    ['user.organization_user_id_iv', { user: { organization_user_id: 'ab12', organization_user_id_iv: '00' } }],
  ])('names a wrong %s', async (field, change) => {
    const { body } = await record(given({ ads: true }, change));
    expect([body.code, Object.keys(body.errors)]).toEqual([400, [field]]);
  });

  test('refuses an array that is too long', async () => {
    expect((await record(Array(201).fill({ type: 'pageview' }))).body.message).toBe('body may have at most 200 events');
  });
});
