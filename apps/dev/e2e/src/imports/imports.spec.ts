import { createClient } from '@assent/client';
import { type Api, waitFor } from '@assent/test-stack';
import { idsOf, reasonsOf } from '../audience/audience';
import { changesOf, eventsPath, newOrganization, sql, userPath } from '../support';
import { MAILCHIMP, importList, run, undo, upload, zipOf } from './imports';

const [ANA, BO, CY, DI] = ['ana', 'bo', 'cy', 'di'].map((name) => `${name}@example.com`);

async function withSubscribers(...ids: string[]) {
  const api = await newOrganization();
  for (const id of ids) await api.choose(id, { news: true }, { created_at: '2022-01-01T00:00:00Z' });
  return api;
}

const keptOf = async (id: string) =>
  (
    await sql(
      'SELECT import_id FROM consents.import_chunks WHERE import_id = $1 UNION ALL SELECT import_id FROM consents.import_rows WHERE import_id = $1',
      [id],
    )
  ).length;

const rehearse = async (api: Api, id: string) =>
  (await api.ok('POST', `/v1/imports/${id}/undo`, { dry_run: true })).undo_preview;

test("Mailchimp's archive is previewed, run and undone", async () => {
  const api = await withSubscribers(BO, CY, DI);
  const { body: read } = await upload(api, zipOf(MAILCHIMP), { notify: true });
  expect(read).toMatchObject({
    status: 'ready',
    counts: { grants: 1, refusals: 1, suppressions: 1, skipped: 1, bad: 0 },
    preview: {
      questions: [],
      rows: [`${ANA}: subscribed on 1 February 2024`, `${BO}: unsubscribed on 1 March 2024`, 'Cy@example.com: bounced'],
      effects: { subscribes: 1, unsubscribes: 1, overturns: 0 },
    },
  });
  expect(await reasonsOf(api, [ANA, BO])).toEqual(['unknown_user', 'granted']);

  expect((await run(api, read.id)).counts).toMatchObject({ stored: 2, opt_ins: 1 });
  expect(await reasonsOf(api, [ANA, BO, CY, DI])).toEqual(['granted', 'refused', 'suppressed', 'granted']);
  expect(await idsOf(api, { suppression: true })).toEqual([BO, CY]);
  expect((await api.ok('GET', eventsPath(ANA))).data).toMatchObject([{ metadata: { optin_ip: '192.0.2.1' } }]);
  expect((await api.ok('GET', eventsPath(BO))).data).toMatchObject([
    { created_at: '2021-05-01T10:00:00.000Z' },
    {},
    { metadata: { reason: 'Too many' } },
  ]);
  expect(await keptOf(read.id)).toBe(0);

  expect(await rehearse(api, read.id)).toEqual({
    mailable: 1,
    organization_user_ids: [BO],
    lifted: 1,
    lifted_addresses: [CY],
    cursor: null,
  });
  expect(await reasonsOf(api, [BO])).toEqual(['refused']);
  expect((await (await api.withScopes('read', 'write')).send('POST', `/v1/imports/${read.id}/undo`)).status).toBe(403);
  expect((await undo(api, read.id)).counts).toMatchObject({ undone: 3, kept: 0 });
  expect(await reasonsOf(api, [ANA, BO, CY])).toEqual(['no_choice', 'granted', 'granted']);
  expect((await changesOf(api)).filter(({ type }) => type === 'event.deleted')).toHaveLength(3);
  const { data: history } = await api.ok('GET', userPath(ANA).replace('?', '/history?'));
  expect(history.map(({ type, actor }) => `${type} ${actor.type}`).sort()).toEqual([
    'event.created import',
    'event.deleted import',
  ]);
  expect((await api.ok('GET', '/v1/audit?action=import')).data.map(({ action }) => action)).toEqual([
    'import.undone',
    'import.finished',
    'import.started',
  ]);
});

test('an undo leaves what anyone has done since, and tells nobody if the import did not', async () => {
  const api = await withSubscribers(ANA, BO, CY, DI);
  const rows = [ANA, BO, CY, DI].map((id) => `${id},2024-01-01`);
  const first = await importList(api, ['email,date', ...rows].join('\n'));
  await api.choose(ANA, { news: false });
  const [, edited] = (await api.ok('GET', eventsPath(BO))).data;
  await api.ok('PATCH', eventsPath(BO, `/${edited.id}`), { metadata: { checked: true } });
  const second = await importList(api, `email,date\n${rows[2]}`);
  const told = (await changesOf(api)).length;

  expect((await rehearse(api, first.id)).organization_user_ids).toEqual([DI]);
  expect((await undo(api, first.id)).counts).toMatchObject({ undone: 2, kept: 2 });
  expect(await reasonsOf(api, [ANA, BO, CY, DI])).toEqual(['refused', 'refused', 'refused', 'granted']);
  await undo(api, second.id);
  expect(await reasonsOf(api, [CY])).toEqual(['granted']);
  expect(await changesOf(api)).toHaveLength(told);
  expect((await api.ok('GET', '/v1/imports')).data.map(({ id }) => id)).toEqual([second.id, first.id]);
});

test('a form is asked what is unclear, and its bad lines download', async () => {
  const api = await withSubscribers('di @example.com');
  await api.choose(ANA, { news: false }, { created_at: '2020-01-01T00:00:00Z' });
  const rows = [
    `${ANA},0,2024-01-01`,
    `${BO},1,01/02/2024`,
    'Bo@example.com,0,2024-01-01',
    '=cy@example.com.,1,',
    'di @example.com,1,',
  ];
  const form = new FormData();
  form.set('file', new Blob([['email,halted,date', ...rows].join('\n')]), 'crm.csv');
  form.set('purpose', 'news');
  form.set('status_column', 'halted');
  const response = await fetch(`${api.url}/v1/imports`, {
    method: 'POST',
    body: form,
    headers: { authorization: `Bearer ${api.token}` },
  });
  const { id, file_name, preview } = await response.json();
  expect([file_name, preview.questions]).toMatchObject(['crm.csv', [{ option: 'yes_means', blocks: true }]]);
  expect((await api.send('POST', `/v1/imports/${id}/run`)).status).toBe(409);

  expect((await api.ok('PATCH', `/v1/imports/${id}`, { yes_means: 'unsubscribed' })).preview).toMatchObject({
    questions: [{ option: 'date_order', blocks: false }],
    effects: { subscribes: 1, overturns: 1, unsubscribes: 1 },
  });
  expect((await api.send('POST', `/v1/imports/${id}/run`, { version: 1 })).status).toBe(409);
  expect((await run(api, id)).counts).toMatchObject({ stored: 2, bad: 3 });
  expect((await api.ok('GET', `/v1/imports/${id}/bad-lines`)).split('\r\n').slice(1, -1)).toEqual([
    expect.stringMatching(/^3,.*two ways/),
    expect.stringMatching(/^4,.*waits for line 3/),
    expect.stringMatching(/^5,.*not an email address",'=cy/),
  ]);
  expect((await (await newOrganization()).send('GET', `/v1/imports/${id}`)).status).toBe(404);
  expect((await (await api.withScopes('write')).send('GET', `/v1/imports/${id}/bad-lines`)).status).toBe(404);
  await api.ok('DELETE', `/v1/imports/${id}`);
  expect(await keptOf(id)).toBe(0);
});

test('nothing is stored about someone who was erased, before the upload or after it', async () => {
  const api = await withSubscribers(ANA, BO, CY);
  await api.ok('DELETE', `${userPath(ANA)}&$suppress=true`);
  const list = `id,email,date\ncrm-1,ANA@example.com,2024-01-01\n${BO},,2024-01-01\n${CY},,2024-01-01\n${DI},,2024-01-01`;
  const { body } = await upload(api, list, { column: 'id', status: 'subscribed' });
  await api.ok('DELETE', `${userPath(BO)}&$suppress=true`);
  await api.ok('DELETE', userPath(CY));
  expect((await run(api, body.id)).counts).toMatchObject({ stored: 1 });
  expect(await reasonsOf(api, ['crm-1', BO, CY, DI])).toEqual([
    'unknown_user',
    'unknown_user',
    'unknown_user',
    'granted',
  ]);
});

test('a bounce under a customer number reaches its address, or else counts as a refusal', async () => {
  const api = await withSubscribers('crm-1', 'crm-2');
  await api.ok('PATCH', userPath('crm-1'), { metadata: { email: ANA } });
  await importList(api, 'organization_user_id,status\ncrm-1,bounced\ncrm-2,bounced');
  expect(await reasonsOf(api, ['crm-1', 'crm-2'])).toEqual(['suppressed', 'refused']);
});

test('the typed client imports, checks, lists an audience and suppresses', async () => {
  const { url: baseUrl, credentials } = await newOrganization();
  const { imports, audience, suppressions } = createClient({
    baseUrl,
    apiKey: credentials.api_key,
    apiSecret: credentials.api_secret,
  });
  const { id } = await imports.upload(Buffer.from(`email\n${ANA}\n${BO}`), {
    purpose: ['news'],
    status: 'subscribed',
    date: '2024-01-01',
  });
  await imports.run(id);
  await waitFor('the import', async () => (await imports.get(id)).status === 'done');
  await suppressions.add({ address: BO, reason: 'manual' });
  const rows = [];
  for await (const row of audience.download({ purpose: 'news', fields: ['email'] })) rows.push(row.email);
  expect(rows).toEqual([ANA]);
  await suppressions.lift(BO);
  expect(await audience.check({ purpose: 'news', organization_user_ids: [BO] })).toMatchObject([{ allowed: true }]);
});

test.each([
  ['', {}, 'empty'],
  ['email\n', {}, 'no rows'],
  ['email\n"a', {}, 'not valid CSV'],
  [zipOf({ 'xl/workbook.xml': '<x/>' }), {}, 'workbook'],
  [zipOf(MAILCHIMP).subarray(0, 100), {}, 'cannot be unpacked'],
  ['email\na', { statuscolumn: 'x' }, 'statuscolumn'],
])('file %# is refused by its cause, and is not kept', async (file, options, cause) => {
  const api = await newOrganization();
  expect(await upload(api, file, options)).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining(cause) },
  });
  for (const { id } of (await api.ok('GET', '/v1/imports')).data)
    await waitFor('its file to go', async () => (await keptOf(id)) === 0);
});
