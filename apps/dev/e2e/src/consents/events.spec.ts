import { randomUUID } from 'node:crypto';
import { type Api, eventWith } from '@assent/test-stack';
import { allPages, changesOf, eventsPath, newOrganization, sql, times } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const post = (event: object, query = '') => api.send('POST', `/v1/consents/events${query}`, event);
const listed = async (query = '') => (await api.ok('GET', eventsPath('u', `?${query}`))).data.map(({ id }) => id);
const patch = (id: string, body: object) => api.ok('PATCH', eventsPath('u', `/${id}`), body);
const changeTypes = async () => (await changesOf(api)).map(({ type }) => type);
const PENDING = { status: 'pending_approval' };

describe('creating', () => {
  test('an event is answered with its defaults, and read back the same', async () => {
    const { status, body } = await post({
      user: { organization_user_id: 'u' },
      ...eventWith({ ads: false }),
      domain: 'a.example',
    });
    expect([status, body]).toEqual([
      200,
      {
        id: expect.any(String),
        organization_id: api.organizationId,
        created_at: expect.stringMatching(/Z$/),
        updated_at: body.created_at,
        status: 'confirmed',
        regulation: 'gdpr',
        user: { id: (await api.user('u')).id, organization_user_id: 'u' },
        ...eventWith({ ads: false }),
        metadata: {},
        domain: 'a.example',
      },
    ]);
    expect(await api.ok('GET', eventsPath('u', `/${body.id}`))).toEqual(body);
    expect(
      await api.ok('GET', `/consents/events/${body.id}?user_id=${body.user.id}&organization_id=${api.organizationId}`),
    ).toEqual(body);
  });

  test('a back-dated event fills gaps, and overrides nothing newer', async () => {
    await api.choose('u', { ads: false });
    await api.choose('u', { ads: true, mail: true }, { created_at: '2020-01-01' });
    expect(await api.choicesOf('u')).toEqual({ ads: false, mail: true });
  });

  test('a grant dated next year does not outrank a later refusal, also after a rebuild', async () => {
    await api.choose('u', { ads: true }, { created_at: new Date(Date.now() + 365 * 86_400_000) });
    await api.choose('u', { ads: false });
    expect(await api.choicesOf('u')).toEqual({ ads: false });

    await api.ok('DELETE', eventsPath('u', `/${(await api.choose('u', { ads: true })).id}`));
    expect(await api.choicesOf('u')).toEqual({ ads: false });
  });

  test('a retry gives the stored event, also after it was confirmed; other content is a conflict', async () => {
    const event = {
      id: 'e1',
      user: { organization_user_id: 'u' },
      ...eventWith({ ads: true }),
      ...PENDING,
      metadata: { a: 1, b: 2 },
    };
    const first = await post(event);
    expect(await post({ ...event, metadata: { b: 2, a: 1 } })).toMatchObject({ status: 200, body: first.body });
    expect(await post(first.body)).toMatchObject({ status: 200, body: first.body });

    await patch('e1', { status: 'confirmed' });
    expect(await post(event)).toMatchObject({ status: 200, body: { status: 'confirmed' } });
    expect(await post({ ...event, ...eventWith({ ads: false }) })).toMatchObject({
      status: 409,
      body: { name: 'Conflict' },
    });
    expect((await post({ ...event, user: { organization_user_id: 'other' } })).status).toBe(409);
    expect(await changeTypes()).toEqual(['event.created', 'user.created', 'event.updated', 'user.updated']);
  });

  test('organizations do not share event IDs or users', async () => {
    const other = await newOrganization();
    await Promise.all([
      api.choose('u', { ads: true }, { id: 'same' }),
      other.choose('u', { ads: false }, { id: 'same' }),
    ]);
    expect([await api.choicesOf('u'), await other.choicesOf('u')]).toEqual([{ ads: true }, { ads: false }]);
  });

  test('a write that the database rejects does not fail those that share its transaction', async () => {
    const poison = randomUUID();
    await sql(`ALTER TABLE consents.events ADD CONSTRAINT "${poison}" CHECK (id <> '${poison}') NOT VALID`);
    const replies = await times(30, (n) =>
      post({ id: n === 15 ? poison : `e${n}`, user: { id: `u${n}` }, ...eventWith({ ads: false }) }),
    );
    expect(replies.flatMap(({ status }, n) => (status === 200 ? [] : n))).toEqual([15]);
    expect((await api.ok('GET', '/v1/consents/users')).data).toHaveLength(29);
  });
});

describe('listing', () => {
  test('shows confirmed GDPR events, oldest first, unless it is widened', async () => {
    await api.choose('u', { ads: true }, { id: 'now' });
    await api.choose('u', { ads: true }, { id: 'old', created_at: '2020-01-01' });
    await api.choose('u', { ads: true }, { id: 'pending', ...PENDING });
    await api.choose('u', { ads: true }, { id: 'cpra', regulation: 'cpra' });

    expect(await listed()).toEqual(['old', 'now']);
    expect(await listed('status=pending_approval')).toEqual(['pending']);
    expect(await listed('status[$in]=confirmed&status[$in]=pending_approval')).toEqual(['old', 'now', 'pending']);
    expect(await listed('regulation%5B%24in%5D%5B0%5D=GDPR&regulation%5B%24in%5D%5B1%5D=cpra')).toEqual([
      'old',
      'now',
      'cpra',
    ]);
    expect(await listed('regulation[$in][]=cpra')).toEqual(['cpra']);
    expect(await listed('$all_regulations=true')).toEqual(['old', 'now', 'cpra']);
    expect(await api.ok('GET', eventsPath('nobody'))).toMatchObject({ data: [], cursor: null });
  });

  test("pages of large events stay within the bus's limit", async () => {
    for (let n = 0; n < 9; n++)
      await api.choose('u', { ads: true }, { id: `e${n}`, metadata: { text: 'é'.repeat(125_000) } });
    expect((await allPages(api, eventsPath('u'))).map(({ id }) => id)).toEqual(
      [...Array(9).keys()].map((n) => `e${n}`),
    );
  });
});

describe('confirming and editing', () => {
  test('a pending event counts from the moment it is confirmed, and only once', async () => {
    const { id } = await api.choose('u', { ads: true }, PENDING);
    expect(await api.choicesOf('u')).toEqual({});
    await api.choose('u', { ads: false });

    const confirmed = await patch(id, { status: 'confirmed', confirmed_at: '2020-01-01' });
    expect(confirmed.confirmed_at).toBe(confirmed.updated_at);
    expect(await api.choicesOf('u')).toEqual({ ads: true });

    await api.choose('u', { ads: false });
    expect(await patch(id, { status: 'confirmed' })).toEqual(confirmed);
    expect(await api.choicesOf('u')).toEqual({ ads: false });
  });

  test('an edit rebuilds the status, and the event keeps its place', async () => {
    const { id } = await api.choose('u', { ads: false, mail: true });
    await api.choose('u', { ads: false });
    await patch(id, eventWith({ ads: true, mail: false }));
    expect(await api.choicesOf('u')).toEqual({ ads: false, mail: false });
  });

  test("another user's event is not found", async () => {
    const { id } = await api.choose('other', { ads: true });
    await api.choose('u', { ads: true });
    for (const [method, body] of [['GET'], ['PATCH', PENDING], ['DELETE']]) {
      expect((await api.send(method, eventsPath('u', `/${id}`), body)).body).toEqual({
        code: 404,
        name: 'NotFound',
        message: 'Event not found',
        errors: {},
      });
    }
  });
});

describe('deleting', () => {
  test('by filter takes the events that meet every filter, of any status and regulation', async () => {
    await api.choose('u', { ads: false }, { id: 'kept', metadata: { order: 'A17', batch: 1 } });
    await api.choose('u', { ads: true }, { metadata: { order: 'A17', batch: 2 } });
    await api.choose('u', { ads: true }, { metadata: { order: 'A17', batch: 2 }, regulation: 'cpra' });
    await api.choose('other', { ads: true }, { metadata: { order: 'A17', batch: 2 } });

    expect((await api.send('DELETE', eventsPath('u', '?metadata.order=A17&metadata[batch]=2'))).status).toBe(204);
    expect(await listed('regulation=gdpr&regulation=cpra')).toEqual(['kept']);
    expect([await api.choicesOf('u'), await api.choicesOf('u', 'cpra'), await api.choicesOf('other')]).toEqual([
      { ads: false },
      {},
      { ads: true },
    ]);
  });

  test.each([
    [eventsPath('u'), 'needs at least one filter'],
    [eventsPath('u', '?$disable_integrations=true'), 'needs at least one filter'],
    [eventsPath('u', '?metadata.order[$ne]=A17'), 'is not a parameter of this route'],
    ['/v1/consents/events?metadata.order=A17', 'organization_user_id or user_id is required'],
  ])('%s is refused', async (path, message) => {
    expect((await api.send('DELETE', path)).body).toMatchObject({
      code: 400,
      message: expect.stringContaining(message),
    });
  });
});

describe('messages', () => {
  test('each change has its message, with the parameters of its type', async () => {
    const first = await api.choose('u', { ads: true });
    const created = await api.user('u');
    const second = await api.choose('u', { ads: false });
    const updated = await api.user('u');
    const edited = await patch(second.id, { metadata: { note: 1 } });
    await api.ok('DELETE', eventsPath('u', `/${first.id}`));
    await api.ok('DELETE', `/v1/consents/users/${updated.id}`);

    const gdpr = (type, parameters) => ({ type, regulation: 'gdpr', parameters });
    expect(await changesOf(api)).toEqual([
      gdpr('event.created', { entity: first }),
      gdpr('user.created', { entity: created }),
      gdpr('event.created', { entity: second }),
      gdpr('user.updated', { source: second, old_entity: created, new_entity: updated }),
      gdpr('event.updated', { source: { metadata: { note: 1 } }, old_entity: second, new_entity: edited }),
      gdpr('event.deleted', { entity: first }),
      { type: 'user.deleted', parameters: { entity: updated } },
    ]);
  });

  test('an event that changes nothing makes no user.updated, and leaves the version', async () => {
    await api.choose('u', { ads: true }, { user: { organization_user_id: 'u', metadata: { a: { x: 1, long: 2 } } } });
    await api.choose('u', { ads: true }, { user: { organization_user_id: 'u', metadata: { a: { long: 2, x: 1 } } } });
    await api.choose('u', { ads: false }, { created_at: '2020-01-01' });
    expect(await changeTypes()).toEqual(['event.created', 'user.created', 'event.created', 'event.created']);
    expect((await api.user('u')).version).toBe(1);
  });

  test('a pending event may create a user, but updates one only when confirmed to some effect', async () => {
    const first = await api.choose('u', { ads: true }, PENDING);
    const second = await api.choose('u', { ads: true }, PENDING);
    await patch(first.id, { status: 'confirmed' });
    await patch(second.id, { status: 'confirmed' });
    expect(await changeTypes()).toEqual([
      'event.created',
      'user.created',
      'event.created',
      'event.updated',
      'user.updated',
      'event.updated',
    ]);
  });

  test('$disable_integrations stores the event and tells nobody', async () => {
    await post({ user: { organization_user_id: 'u' }, ...eventWith({ ads: false }) }, '?$disable_integrations=true');
    expect([await api.choicesOf('u'), await changeTypes()]).toEqual([{ ads: false }, []]);
  });
});
