import { createHash } from 'node:crypto';
import { newOrganization, sql, times } from '../support';
import { PURPOSES, addPurpose, reword, versionsOf, withPurposes } from './catalogue';

const PARTNERS = '/v1/metadata/partners';

test('a purpose takes strings or maps, and is found by any of its names, in its own organization alone', async () => {
  const [api, other] = await times(2, () => newOrganization());
  const created = await addPurpose(api, 'news', { description: { en: 'Our News', 'pt-BR': 'Notícias' } });
  expect(created).toMatchObject({
    id: expect.stringMatching(/^ournews-\w{8}$/),
    description: 'Our News',
    type: 'purpose',
    version: 1,
  });
  expect(await api.ok('GET', '/metadata/purposes/news')).toEqual(created);

  // What was read can be sent back, and loses no translation.
  for (const method of ['PATCH', 'PUT'])
    expect(await api.ok(method, `${PURPOSES}/${created.id}`, created)).toEqual(created);
  const patch = { description: { fr: 'Actualités', 'pt-BR': null } };
  expect(await api.ok('PATCH', `${PURPOSES}/news?$translations=true`, patch)).toMatchObject({
    details: { en: 'First' },
    version: 2,
  });
  expect((await api.ok('GET', `${PURPOSES}/news?$translations=true`)).description).toEqual({
    en: 'Our News',
    fr: 'Actualités',
  });

  for (const [method, rest] of [
    ['GET', ''],
    ['GET', '/versions'],
    ['DELETE', ''],
  ]) {
    expect((await other.send(method, `${PURPOSES}/${created.id}${rest}`)).status).toBe(404);
  }
  expect((await other.send('GET', `${PURPOSES}?organization_id=${api.organizationId}`)).status).toBe(403);
});

test('what is wrong with a purpose is named', async () => {
  const api = await newOrganization();
  await addPurpose(api, 'news', { id: 'taken' });
  for (const [more, status, field] of [
    [{ details: undefined }, 400, 'details'],
    [{ description: ' ' }, 400, 'description'],
    [{ description: { english: 'News' } }, 400, 'description'],
    [{ details: ['First'] }, 400, 'details'],
    [{ lifetime_days: 0 }, 400, 'lifetime_days'],
    [{ namespaces: { custom: {} } }, 400, 'namespaces.custom'],
    [{ preferences_id: ['none'] }, 400, 'preferences_id'],
    [{ id: 'taken' }, 409, 'id'],
    [{ id: 'news' }, 409, 'id'],
    [{ namespaces: { custom: 'taken' } }, 409, 'namespaces'],
  ]) {
    const reply = await api.send('POST', PURPOSES, { description: 'Ads', details: '', ...more });
    expect([more, reply.status, Object.keys(reply.body.errors)]).toEqual([more, status, [field]]);
  }
  expect((await api.ok('GET', PURPOSES)).total).toBe(1);
});

test('lists page, sort and filter, and a long page is whole though it outgrows a message', async () => {
  const api = await newOrganization();
  const details = Object.fromEntries([...'abcdefghij'].map((letter) => [`x${letter}`, letter.repeat(20_000)]));
  for (const name of ['b', 'C', 'a', 'e', 'f', 'd']) await addPurpose(api, name, { details });
  const names = async (query: string) =>
    (await api.ok('GET', `${PURPOSES}?${query}`)).data.map(({ description }) => description).join('');

  expect(await names('$limit=5000')).toBe('bCaefd');
  expect(await names('$sort[description]=-1&$skip=2&$limit=3')).toBe('dCb');
  expect(await names('description[$in]=a&description[$in]=f')).toBe('af');
  expect(await api.ok('GET', `${PURPOSES}?$limit=0`)).toEqual({ total: 6, limit: 0, skip: 0, data: [] });
  expect((await api.send('GET', `${PURPOSES}?$include_full_tree=true`)).status).toBe(400);
});

test('only a change of text makes a version, and versions outlast their purpose', async () => {
  const api = await newOrganization();
  const { id } = await addPurpose(api, 'news');
  await api.ok('PATCH', `${PURPOSES}/news`, { lifetime_days: 30, details: 'First' });
  expect((await api.send('PATCH', `${PURPOSES}/news`, { requires_new_consent: true })).status).toBe(400);
  await times(4, (n) => reword(api, 'news', `Text ${n}`));

  const versions = await versionsOf(api, id);
  expect(versions.map(({ version }) => version)).toEqual([1, 2, 3, 4, 5]);
  const hash = createHash('sha256').update('{"description":{"en":"news"},"details":{"en":"First"}}').digest('hex');
  expect(versions[0]).toMatchObject({ hash, details: { en: 'First' }, requires_new_consent: false });

  expect(await api.ok('DELETE', `${PURPOSES}/${id}`)).toMatchObject({ id });
  expect((await api.send('GET', `${PURPOSES}/${id}`)).status).toBe(404);
  expect(await versionsOf(api, id)).toEqual(versions);

  // Choices under "news" hold numbers up to 5, which must keep their meaning.
  expect((await addPurpose(api, 'news')).version).toBe(6);
  expect((await versionsOf(api, 'news')).slice(0, 5)).toEqual(versions);
});

test('partners are kept, replaced and found by URL', async () => {
  const api = await newOrganization();
  const maps = await api.ok('POST', PARTNERS, {
    name: 'Maps',
    category_id: 'content',
    hosts: ['maps.example'],
    namespaces: { iab2: 755 },
  });
  const ads = await api.ok('POST', PARTNERS, { name: 'Ads', category_id: 'ads', website: 'https://www.ads.example/a' });
  const at = async (url: string) => (await api.ok('GET', `${PARTNERS}?url=${encodeURIComponent(url)}`)).data;
  expect([await at('https://cdn.maps.example/a.js'), await at('ads.example'), await at('roadmaps.example')]).toEqual([
    [maps],
    [ads],
    [],
  ]);
  expect(await api.ok('GET', `${PARTNERS}/755`)).toEqual(maps);
  expect(await api.ok('PUT', `${PARTNERS}/c:${maps.id}`, { name: 'Atlas', category_id: 'content' })).toMatchObject({
    hosts: [],
    version: 2,
  });
  expect((await api.ok('GET', `/v1/organizations/${api.organizationId}`)).has_catalogue).toBe(false);
});

test('a change to a preference deletes the values left out, and cannot reorder the rest', async () => {
  const api = await newOrganization();
  const topics = await api.ok('POST', '/preferences', {
    name: 'Topics',
    values: ['A', 'B', 'C'].map((en) => ({ name: { en } })),
  });
  const [a, , c] = topics.values;
  const { values, name } = await api.ok('PATCH', `/preferences/${topics.id}`, {
    values: [{ name: 'D' }, { id: c.id }, a],
  });
  expect(name).toEqual({ en: 'Topics' });
  expect(values.map((value) => `${value.order}${value.name.en}`)).toEqual(['0A', '1C', '2D']);

  expect((await addPurpose(api, 'news', { preferences_id: [topics.id] })).preferences_id).toEqual([topics.id]);
  await api.ok('DELETE', `/preferences/${topics.id}`);
  expect((await api.ok('GET', `${PURPOSES}/news`)).preferences_id).toEqual([]);
});

test('a purpose has one numeric ID under all its names', async () => {
  const api = await newOrganization();
  const [news, ads] = [await addPurpose(api, 'news'), await addPurpose(api, 'ads')];
  const number = (metadata_purpose_id: string, numeric_id: number) =>
    api.send('POST', '/v1/metadata/numeric-purposes', { data: [{ metadata_purpose_id, numeric_id }] });
  await number(news.id, 7);
  expect((await number('news', 9)).status).toBe(409);

  const { user } = await api.choose('ana', { news: true, ads: true, [ads.id]: false });
  const { consent_string } = await api.ok('GET', `/v1/consents/users/${user.id}/dcs`);
  const { names } = await api.ok('POST', '/v1/dcs/decode', { consent_string });
  expect(Object.keys(names.purposes)).toEqual(['7', '8']);
  expect((await api.ok('GET', PURPOSES)).data.map(({ numeric_id }) => numeric_id)).toEqual([7, 8]);
  expect(await sql('SELECT FROM consents.numeric_ids WHERE organization_id = $1', [api.organizationId])).toHaveLength(
    2,
  );
});

test('the IDs in use are listed until the catalogue has them', async () => {
  const api = await newOrganization();
  const { consents } = withPurposes({ id: 'news', values: { topics: { value: 'a,b' } } });
  await api.choose('ana', {}, { consents: { ...consents, vendors: { disabled: ['maps'] } } });
  await api.choose('ben', { news: false, ads: true }, { regulation: 'cpra' });
  const inUse = async () =>
    (await api.ok('GET', '/v1/metadata/ids-in-use')).data.map(({ kind, id, users }) => `${kind} ${id} ${users}`).sort();
  expect(await inUse()).toEqual([
    'partner maps 1',
    'preference topics 1',
    'purpose ads 1',
    'purpose news 2',
    'value a 1',
    'value b 1',
  ]);

  await addPurpose(api, 'news');
  await api.ok('POST', PARTNERS, { id: 'maps', name: 'Maps', category_id: 'content' });
  await api.ok('POST', '/v1/preferences', { id: 'topics', name: 'Topics', values: [{ id: 'a', name: 'A' }] });
  expect(await inUse()).toEqual(['purpose ads 1', 'value b 1']);
});
