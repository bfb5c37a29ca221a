import { type Api, send } from '@assent/test-stack';
import { idsOf, reasonsOf } from '../audience/audience';
import { newOrganization, userPath } from '../support';
import { PURPOSES, addPurpose } from './catalogue';

const rename = (api: Api, id: string, custom: string | null) =>
  api.ok('PATCH', `${PURPOSES}/${id}`, { namespaces: { custom } });

/** Ana has granted the purpose under its ID, and refused it as `news`. */
async function withdrawn() {
  const api = await newOrganization();
  await addPurpose(api, 'news', { id: 'first' });
  await api.choose('ana', { first: true });
  await api.choose('ana', { news: false });
  return api;
}

async function expectRefused(api: Api, purpose: string) {
  expect(await reasonsOf(api, ['ana'], { purpose })).toEqual(['refused']);
  expect(await idsOf(api, { purpose })).toEqual([]);
  expect(await idsOf(api, { purpose, suppression: 'true' })).toEqual(['ana']);
  const { data } = await api.ok('GET', `/v1/consents/stats?purpose=${purpose}`);
  expect(data).toMatchObject([{ granted: 0, refused: 1 }]);
}

test('a refusal outlasts the name that it was made under', async () => {
  const api = await withdrawn();
  await rename(api, 'first', 'letter');
  for (const purpose of ['first', 'news', 'letter']) await expectRefused(api, purpose);
  expect(await api.choicesOf('ana')).toEqual({ first: false, news: false });
  const { choices } = await api.ok('GET', userPath('ana').replace('?', '/receipt?'));
  expect(choices).toMatchObject([{ id: 'news', state: 'dpv:ConsentWithdrawn' }]);
});

test('a link that was made under a former name still unsubscribes', async () => {
  const api = await newOrganization();
  await addPurpose(api, 'news', { id: 'first' });
  const { url } = await api.createLink('ana', { news: false });
  await rename(api, 'first', 'letter');
  await api.choose('ana', { letter: true });
  expect((await send('POST', url, '', { 'content-type': 'application/x-www-form-urlencoded' })).status).toBe(200);
  await expectRefused(api, 'letter');
});

test('a purpose keeps its refusals when another takes its name, also once that one is granted', async () => {
  const api = await withdrawn();
  await rename(api, 'first', null);
  await addPurpose(api, 'news', { id: 'second' });
  for (const purpose of ['first', 'second']) await expectRefused(api, purpose);

  await api.choose('ana', { news: true });
  await expectRefused(api, 'first');
  expect(await idsOf(api, { purpose: 'second' })).toEqual(['ana']);
  expect(await api.choicesOf('ana')).toEqual({ first: false, news: true });
});

test('joining two names lets the refusal win, until the person grants again', async () => {
  const api = await newOrganization();
  await api.choose('ana', { news: false });
  await api.choose('ana', { first: true });
  await addPurpose(api, 'news', { id: 'first' });
  await expectRefused(api, 'news');
  const { choices } = await api.ok('GET', userPath('ana').replace('?', '/receipt?'));
  expect(choices).toContainEqual(expect.objectContaining({ id: 'news', value: false }));

  await api.choose('ana', { first: true });
  expect(await reasonsOf(api, ['ana'])).toEqual(['granted']);
});

test('a grant under a former name is to the present wording', async () => {
  const api = await withdrawn();
  await rename(api, 'first', 'letter');
  await api.ok('PATCH', `${PURPOSES}/first`, { details: 'Second', requires_new_consent: true });
  expect((await api.choose('ana', { news: true })).consents.purposes).toMatchObject([{ version: 2 }]);
  expect(await reasonsOf(api, ['ana'])).toEqual(['granted']);
});
