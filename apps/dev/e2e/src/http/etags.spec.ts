import type { Api } from '@assent/test-stack';
import { newOrganization } from '../support';

let api: Api;
beforeAll(async () => {
  api = await newOrganization();
  await api.ok('POST', '/v1/metadata/purposes', { id: 'news', description: 'News', details: 'Weekly.' });
});

const colored = (n) => ({ color: `#00000${n}` });

test.each([
  ['organizations', undefined, (n) => ({ name: `Name ${n}` })],
  ['link-pages', undefined, colored],
  ['notice', undefined, (n) => ({ consent_duration: n + 1 })],
  ['webhooks', { url: 'http://127.0.0.1:9/', paused: true }, (n) => ({ description: `CRM ${n}` })],
  ['metadata/purposes', { description: 'Ads', details: 'For you.' }, (n) => ({ description: `Ads ${n}` })],
  ['brands', { name: 'Daily' }, colored],
  ['forms', { type: 'signup', name: 'Footer', purposes_id: ['news'] }, (n) => ({ name: `Footer ${n}` })],
])('of several changes to %s from one reading, one is stored', async (kind, input, patchOf) => {
  const id = input ? (await api.ok('POST', `/v1/${kind}`, input)).id : kind === 'organizations' && api.organizationId;
  const path = id ? `/v1/${kind}/${id}` : `/v1/${kind}`;
  const tagOf = ({ headers }) => ({ 'if-match': headers.get('etag') });
  const read = tagOf(await api.send('GET', path));

  const answers = await Promise.all([1, 2, 3].map((n) => api.send('PATCH', path, patchOf(n), read)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
  const saved = answers.find(({ status }) => status === 200);
  const stored = await api.send('GET', path);
  expect([stored.body, tagOf(stored)]).toEqual([saved.body, tagOf(saved)]);

  if (input) expect((await api.send('DELETE', path, undefined, read)).status).toBe(412);
  expect((await api.send(input ? 'DELETE' : 'PATCH', path, input ? undefined : patchOf(4), tagOf(saved))).status).toBe(
    200,
  );
});
