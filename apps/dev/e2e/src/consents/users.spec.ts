import { type Api, choicesIn, eventWith } from '@assent/test-stack';
import { changesOf, eventsPath, newOrganization, sql, times, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const record = (user: object, choices = { ads: true }) =>
  api.ok('POST', '/v1/consents/events', { user, ...eventWith(choices) });
const byId = (id: string) => api.ok('GET', `/v1/consents/users/${id}`);
const allUsers = async (query = '') => (await api.ok('GET', `/v1/consents/users?${query}`)).data;

describe('who an event is about', () => {
  test('organization user IDs are compared exactly', async () => {
    const ids = ['a@example.com', 'A@example.com', 'a@example.com ', 'é', 'e\u0301', 'a/b?c#d%', "'; --"];
    for (const id of ids) await api.choose(id, { [id]: true });
    for (const id of ids) expect(await api.choicesOf(id)).toEqual({ [id]: true });
  });

  test('with no ID, each event gets a user of its own', async () => {
    await record({});
    await record({});
    expect(await allUsers()).toMatchObject([{ organization_user_id: null }, { organization_user_id: null }]);
  });

  test('an anonymous user gains the organization user ID, and keeps their choices', async () => {
    await record({ id: 'laptop' }, { ads: false });
    await record({ id: 'laptop', organization_user_id: 'u' }, { mail: true });
    expect(await api.user('u')).toMatchObject({ id: 'laptop', ...eventWith({ ads: false, mail: true }) });
  });

  test('who is merged into the user who has it already', async () => {
    await record({ id: 'laptop' }, { ads: false });
    await api.choose('u', { mail: false });
    await record({ id: 'laptop', organization_user_id: 'u' }, { ads: true });
    expect(await byId('laptop')).toEqual(await api.user('u'));
    expect(await api.choicesOf('u')).toEqual({ ads: true, mail: false });
  });

  test('a user with another organization user ID is never touched', async () => {
    await record({ id: 'tablet', organization_user_id: 'first' }, { ads: false });
    const before = await byId('tablet');
    const { user } = await record({ id: 'tablet', organization_user_id: 'second' });
    expect(await byId('tablet')).toEqual(before);
    expect(await api.user('second')).toMatchObject({ id: user.id, ...eventWith({ ads: true }) });
  });

  test('a new user.id seen with an organization user ID finds that user afterwards', async () => {
    await api.choose('u', { ads: true });
    await record({ id: 'phone', organization_user_id: 'u' });
    await record({ id: 'phone' }, { ads: false });
    expect(await api.ok('GET', '/v1/consents/users/phone?$merge_users=true')).toEqual(await api.user('u'));
    expect(await api.choicesOf('u')).toEqual({ ads: false });
  });

  test('organization_user_id may stand at the top of the body', async () => {
    await api.ok('POST', '/v1/consents/events', { organization_user_id: 77, ...eventWith({ ads: false }) });
    expect(await api.choicesOf('77')).toEqual({ ads: false });
  });
});

describe('users', () => {
  test('are created once, and consents written on them become an event', async () => {
    const input = {
      id: 'id-1',
      organization_user_id: 'u',
      country: 'fr',
      metadata: { plan: 'gold' },
      ...eventWith({ ads: false }),
    };
    const user = await api.ok('POST', '/v1/consents/users', input);
    expect(user).toMatchObject({ ...input, country: 'FR', version: 1, regulations: ['gdpr'] });
    expect([await byId('id-1'), await api.user('u')]).toEqual([user, user]);
    expect((await api.ok('GET', eventsPath('u'))).data.map(choicesIn)).toEqual([{ ads: false }]);

    for (const taken of [{ id: 'id-1' }, { organization_user_id: 'u' }]) {
      expect((await api.send('POST', '/v1/consents/users', taken)).status).toBe(409);
    }
  });

  test('are listed by cursor, 100 at a time, and filtered by either ID', async () => {
    await times(205, (n) => record({ id: `id-${n}`, organization_user_id: `u${n}` }));
    const pages = [];
    for (let cursor = ''; cursor !== null; cursor = pages.at(-1).cursor)
      pages.push(await api.ok('GET', `/v1/consents/users?$cursor=${cursor}`));

    expect(pages.map(({ data, limit }) => [data.length, limit])).toEqual([
      [100, 100],
      [100, 100],
      [5, 100],
    ]);
    expect(new Set(pages.flatMap(({ data }) => data.map(({ id }) => id))).size).toBe(205);
    expect(await allUsers('organization_user_id=u7')).toMatchObject([{ id: 'id-7' }]);
    expect(await allUsers('id=id-8')).toMatchObject([{ organization_user_id: 'u8' }]);
    expect(await allUsers('id=id-8&organization_user_id=u7')).toEqual([]);
  });

  test('of two patches with one version, one is a conflict', async () => {
    await api.choose('u', { ads: true });
    const replies = await times(2, (n) => api.send('PATCH', userPath('u'), { version: 1, metadata: { n } }));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await api.user('u')).toEqual(replies.find(({ status }) => status === 200).body);
    expect((await changesOf(api)).at(-1)).toEqual({
      type: 'user.updated',
      parameters: {
        old_entity: expect.objectContaining({ version: 1 }),
        new_entity: expect.objectContaining({ version: 2 }),
      },
    });
  });

  test('a user that was read can be sent back', async () => {
    await api.choose('u', { ads: true });
    const user = await api.user('u');
    expect(await api.ok('PATCH', userPath('u'), user)).toEqual(user);
  });

  test('a patched profile outlives a rebuild, and what a deleted event set does not', async () => {
    const { id } = await record({ organization_user_id: 'u', country: 'DE', metadata: { a: 1, b: 1, c: 1 } });
    expect(await api.ok('PATCH', userPath('u'), { metadata: { b: 2, c: null } })).toHaveProperty('metadata', {
      a: 1,
      b: 2,
    });
    await api.ok('DELETE', eventsPath('u', `/${id}`));
    const { metadata, country } = await api.user('u');
    expect({ metadata, country }).toEqual({ metadata: { b: 2 }, country: null });
  });

  test('an organization user ID can be changed to a free one, and not removed', async () => {
    await api.choose('u', { ads: false });
    await api.choose('taken', { ads: true });
    const rename = async (to) => (await api.send('PATCH', userPath('u'), { organization_user_id: to })).status;
    expect([await rename('taken'), await rename(null), await rename('new'), await rename('again')]).toEqual([
      409, 400, 200, 404,
    ]);
    expect(await api.choicesOf('new')).toEqual({ ads: false });
  });

  test('erasing takes their events and IDs too, and they can start afresh', async () => {
    await record({ id: 'laptop', organization_user_id: 'u' });
    await record({ id: 'phone', organization_user_id: 'u' });
    const user = await api.user('u');
    expect(await api.ok('DELETE', userPath('u'))).toEqual(user);

    for (const table of ['users', 'user_ids', 'events']) {
      expect(await sql(`SELECT 1 FROM consents.${table} WHERE organization_id = $1`, [api.organizationId])).toEqual([]);
    }
    expect((await api.send('DELETE', userPath('u'))).status).toBe(404);
    await api.choose('u', { mail: false });
    expect(await api.choicesOf('u')).toEqual({ mail: false });
  });
});

test('a pending refusal under a former ID reaches the renamed user once it is confirmed', async () => {
  await api.choose('old', { mail: true });
  await api.ok('PATCH', userPath('old'), { organization_user_id: 'new' });
  await api.choose('old', { mail: false }, { id: 'leave', status: 'pending_approval' });
  expect(await api.choicesOf('new')).toEqual({ mail: true });

  await api.ok('PATCH', eventsPath('old', '/leave'), { status: 'confirmed' });
  expect(await api.choicesOf('new')).toEqual({ mail: false });
});
