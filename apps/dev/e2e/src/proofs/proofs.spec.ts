import { request } from 'node:http';
import { type Api, eventWith, send, waitFor } from '@assent/test-stack';
import { changesOf, eventsPath, newOrganization, shared, sql, times } from '../support';
import { PROOFS, dataUri, download, newPdf, statusesOf, upload } from './files';

const EVENTS = '/v1/consents/events';
const LARGEST = (15 * 1024 * 1024 * 3) / 4;
const LARGE = 700_000;

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const event = (more: object) => ({ user: { organization_user_id: 'zoé' }, ...eventWith({ news: true }), ...more });
const refusal = (status: number, message: string) => ({ status, body: { message: expect.stringContaining(message) } });
const storedRows = async () =>
  (await sql('SELECT FROM consents.proofs WHERE organization_id = $1', [api.organizationId])).length;

/** A request whose body the test writes itself. With no Content-Length, it is chunked. */
function open(path: string, headers: object = {}) {
  const sending = request(shared.url + path, {
    method: 'POST',
    agent: false,
    headers: { authorization: `Bearer ${api.token}`, ...headers },
  });
  const status = new Promise((resolve) => {
    sending.on('response', (reply) => resolve(reply.resume().statusCode)).on('error', resolve);
  });
  return { sending, status };
}

test.each([10, 261_120, 261_121, LARGEST])('a file of %d bytes comes back as it was sent', async (size) => {
  const file = newPdf(size);
  const stored = await api.ok('POST', `/consents/proofs?organization_id=${api.organizationId}`, { file });
  const read = await api.send('GET', `${PROOFS}/${stored.id}`);

  for (const proof of [stored, read.body]) {
    expect({ ...proof, file: proof.file === file }).toEqual({ id: stored.id, size, file: true });
  }
  expect(stored.id).toMatch(/^[0-9a-f]{64}\.pdf$/);
  expect(read.headers.get('content-type')).toBe('application/json; charset=utf-8');
  expect(read.headers.get('x-content-type-options')).toBe('nosniff');
});

test.each([100, LARGE])('a file of %d bytes is the same file however a client writes it', async (size) => {
  const file = newPdf(size);
  const id = await upload(api, file);
  const [header, base64] = file.split(',');
  const bodies = [
    JSON.stringify({ proof: file }),
    JSON.stringify({ file }).replaceAll('/', '\\/').replaceAll('+', '\\u002B'),
    `\ufeff${JSON.stringify({ file: `${header},${base64.replace(/.{76}/g, '$&\r\n')}` }, null, 2)}`,
    JSON.stringify({
      file: `data:Application/PDF;name=form.pdf;base64,${Buffer.from(base64, 'base64').toString('base64url')}`,
    }),
  ];
  for (const body of bodies) expect((await api.ok('POST', PROOFS, body)).id).toBe(id);

  const { sending, status } = open(PROOFS);
  sending.write('{"file":');
  sending.end(`"${file}"}`);
  expect([await status, await storedRows()]).toEqual([200, 1]);
});

test('a page is refused, and content of another type gets a warning', async () => {
  const post = (type: string, text: string) => api.send('POST', PROOFS, { file: dataUri(type, Buffer.from(text)) });
  expect(await post('text/html', '<html>')).toMatchObject(refusal(400, 'file must be a PDF, PNG'));
  expect(await post('image/png', '<html><script>')).toMatchObject(refusal(400, 'holds a web page'));
  expect((await post('image/png', 'GIF89a')).headers.get('assent-warning')).toBe('proof_type_mismatch');
  expect((await post('image/gif', 'GIF89a')).headers.get('assent-warning')).toBeNull();
  expect(await api.send('POST', PROOFS, {})).toMatchObject(refusal(400, 'file is required'));
});

test("another organization can neither read a file nor name it, and one's own copy has another ID", async () => {
  const file = newPdf();
  const [id, other] = [await upload(api, file), await newOrganization()];
  expect(await upload(other, file)).not.toBe(id);
  expect(await statusesOf(other, [id, 'nothing.pdf'])).toEqual([404, 404]);
  expect(await other.send('POST', EVENTS, event({ proofs_id: [id] }))).toMatchObject(refusal(400, 'proofs_id names'));
});

test('an event takes files and IDs, shows only IDs, and can be sent again', async () => {
  const [small, large, id] = [newPdf(), newPdf(LARGE), await upload(api)];
  const body = event({ id: 'e1', proofs: [small, large, small], proofs_id: [id], metadata: { file: 'é "proofs"' } });
  const created = await api.ok('POST', EVENTS, body);

  expect(created).toMatchObject({ user: { organization_user_id: 'zoé' }, metadata: { file: 'é "proofs"' } });
  expect(created).not.toHaveProperty('proofs');
  expect(created.proofs_id).toEqual([id, await upload(api, small), await upload(api, large)]);
  expect(await api.ok('POST', EVENTS, body)).toEqual(created);
  expect((await api.send('POST', EVENTS, { ...body, proofs: [newPdf()] })).status).toBe(409);
  expect((await changesOf(api)).map(({ parameters }) => parameters.entity.proofs_id)).toEqual([
    created.proofs_id,
    undefined,
  ]);
});

test('a PATCH adds proofs, and never takes one away', async () => {
  const [first, second, file] = [await upload(api), await upload(api), newPdf(LARGE)];
  const { id } = await api.choose('ana', { news: true }, { proofs_id: [first] });
  const patch = (body: object) => api.send('PATCH', eventsPath('ana', `/${id}`), body);

  const { body } = await patch({ proofs_id: [second], proofs: [file] });
  expect(body.proofs_id).toEqual([first, second, expect.any(String)]);
  expect(await download(api, body.proofs_id[2])).toBe(file);
  expect((await patch({ proofs_id: [], proofs: [file] })).body).toEqual(body);
  expect(await patch({ proofs_id: ['nothing.pdf'] })).toMatchObject(refusal(400, '"nothing.pdf"'));
  expect(await api.ok('GET', eventsPath('ana', `/${id}`))).toEqual(body);
});

test('an unknown ID fails its own event, and none that share the transaction', async () => {
  const id = await upload(api);
  const replies = await times(20, (n) =>
    api.send('POST', EVENTS, event({ user: { organization_user_id: `u${n}` }, proofs_id: [n % 2 ? id : 'gone'] })),
  );
  expect(replies.map(({ status }) => status)).toEqual(replies.map((_, n) => (n % 2 ? 200 : 400)));
  expect((await api.ok('GET', '/v1/consents/users')).data).toHaveLength(10);
});

test('a consent token may bring a file but read none, and a link may name none', async () => {
  const tokenFor = async (more = {}) =>
    api.with({
      token: (await api.ok('POST', '/v1/consents/tokens', { organization_user_id: 'zoé', ...more })).id_token,
    });
  const [writer, reader] = [await tokenFor(), await tokenFor({ permissions: ['read'] })];
  const { proofs_id } = await writer.ok('POST', EVENTS, event({ proofs: [newPdf(LARGE)] }));

  expect([await statusesOf(api, proofs_id), await statusesOf(writer, proofs_id)]).toEqual([[200], [403]]);
  expect((await writer.send('POST', PROOFS, { file: newPdf(LARGE) })).status).toBe(403);
  expect((await reader.send('POST', EVENTS, event({ proofs: [newPdf(LARGE)] }))).status).toBe(403);
  const link = {
    organization_user_id: 'zoé',
    action: 'event.create',
    event: { ...eventWith({ a: false }), proofs_id },
  };
  expect(await api.send('POST', '/v1/consents/links', link)).toMatchObject(refusal(400, 'is not supported here'));
  expect(await storedRows()).toBe(1);
});

test('the larger body is for files alone, with a token, on these routes', async () => {
  const [file, padding] = [newPdf(LARGE), 'x'.repeat(300_000)];
  expect(await send('POST', shared.url + PROOFS, { file })).toMatchObject(refusal(413, '256 KB'));
  expect((await api.with({ token: 'expired' }).send('POST', PROOFS, { file })).status).toBe(401);
  expect(await api.send('POST', '/v1/consents/users', { proofs: [file] })).toMatchObject(refusal(413, '256 KB'));
  expect(await api.send('POST', EVENTS, event({ proofs: [file], padding }))).toMatchObject(refusal(413, '256 KB'));
  expect(await api.send('POST', PROOFS, { file: newPdf(LARGEST + 1) })).toMatchObject(refusal(413, '15 MB'));

  const { sending, status } = open(PROOFS, { 'content-length': 17_000_000 });
  sending.flushHeaders();
  expect(await status).toBe(413);
  sending.destroy();
  await waitFor('the refused uploads to go', async () => (await storedRows()) === 0);
});

test('a request that is refused or cut off leaves no file', async () => {
  const file = newPdf(LARGE);
  const post = (more: object) => api.send('POST', EVENTS, event(more));
  expect(await post({ proofs: [file], status: 'done' })).toMatchObject(refusal(400, 'status must be'));
  expect(await post({ proofs: [file, 'a.pdf'] })).toMatchObject(refusal(400, 'proofs[1] must be a base64 data URI'));
  expect(await post({ proofs: [newPdf(), 'upload:0'] })).toMatchObject(refusal(400, 'proofs[1] must be'));
  expect(await post({ proofs: file })).toMatchObject(refusal(400, 'proofs must be an array'));
  expect(await api.send('POST', PROOFS, `{"file":"${file}`)).toMatchObject(refusal(400, 'not valid JSON'));
  await waitFor('the refused uploads to go', async () => (await storedRows()) === 0);

  const { sending } = open(PROOFS);
  sending.write(`{"file":"${file}`);
  await waitFor('the upload to begin', async () => (await storedRows()) === 1);
  sending.destroy();
  await waitFor('the upload to go', async () => (await storedRows()) === 0);
});

test('one file that is uploaded many times at once is stored once', async () => {
  const file = newPdf(LARGE);
  expect(new Set(await times(6, () => upload(api, file))).size).toBe(1);
  expect(await storedRows()).toBe(1);
});
