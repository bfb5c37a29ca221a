import { once } from 'node:events';
import { connect } from 'node:net';
import { type Api, eventWith, waitFor } from '@assent/test-stack';
import { newOrganization, shared, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const BODY = JSON.stringify({ user: { organization_user_id: 'ana' }, ...eventWith({ ads: false }) });
const chunk = (text: string) => `${text.length.toString(16)}\r\n${text}\r\n`;
const FRAMINGS = [
  ['a length', `Content-Length: ${BODY.length}`, BODY],
  ['a length that fills the read buffer', 'Content-Length: 30000', BODY.padEnd(30_000)],
  ['chunks', 'Transfer-Encoding: chunked', chunk(BODY.slice(0, 9)) + chunk(BODY.slice(9)) + chunk('')],
];

const head = (...headers: string[]) => headOf('/v1/consents/events', ...headers);
const headOf = (path: string, ...headers: string[]) =>
  [`POST ${path} HTTP/1.1`, 'Host: test', `Authorization: Bearer ${api.token}`, ...headers, '\r\n'].join('\r\n');
const open = () => connect(Number(new URL(shared.url).port), '127.0.0.1').setEncoding('utf8');

test.each(FRAMINGS)('a refusal with %s counts even if its sender hangs up at once', async (_name, framing, body) => {
  const socket = open().on('error', () => undefined);
  socket.end(head(framing) + body, () => socket.destroy());
  await waitFor('the user', async () => (await api.send('GET', userPath('ana'))).status === 200);
  expect(await api.choicesOf('ana')).toEqual({ ads: false });
});

test.each(FRAMINGS)(
  'bodies with %s are read on one connection, whether they come whole or late',
  async (_name, framing, body) => {
    const socket = open();
    let answers = '';
    socket.on('data', (text) => (answers += text));
    const statuses = (count: number) =>
      waitFor(`${count} answers`, () => {
        const found = [...answers.matchAll(/HTTP\/1.1 (\d+)/g)].map(([, status]) => Number(status));
        return found.length >= count && found;
      });

    socket.write(head(framing) + body + head(framing) + body);
    await statuses(2);
    socket.write(head(framing, 'Expect: 100-continue') + body.slice(0, 20));
    await statuses(3);
    // By this answer, the gateway has long begun to wait for the rest.
    await api.choicesOf('ana');
    socket.write(body.slice(20));
    expect(await statuses(4)).toEqual([200, 200, 100, 200]);
    await once(socket.destroy(), 'close');
  },
);

const CHECK = '/v1/consents/check';
const LARGE_CHECK = JSON.stringify({ purpose: 'ads', organization_user_ids: ['ana'] }).padEnd(300_000);

async function statusOf(request: string) {
  const socket = open();
  socket.write(request);
  const [answer] = await once(socket, 'data');
  socket.destroy();
  return Number(answer.split(' ')[1]);
}

test.each([
  ['a body a byte at a time', '/v1/consents/events', BODY, 1, 200],
  ['a large check', CHECK, LARGE_CHECK, 100, 200],
  ['a check that is large only by its last chunk', CHECK, LARGE_CHECK.slice(0, 262_145), 262_144, 200],
  [
    'a large file',
    '/v1/consents/proofs',
    `{"file":"data:application/pdf;base64,JVBERi0x${'A\\/'.repeat(100_000)}"}`,
    999,
    200,
  ],
  ['too much for the route', '/v1/consents/users', LARGE_CHECK, 1000, 413],
])('chunks may bring %s', async (_name, path, body, size, status) => {
  let chunks = '';
  for (let at = 0; at < body.length; at += size) chunks += chunk(body.slice(at, at + size));
  expect(await statusOf(headOf(path, 'Transfer-Encoding: chunked') + chunks + chunk(''))).toBe(status);
});

test.each(['json', '', 'application/json, application/json', 'text/plain; charset', 'multipart/form-data'])(
  'a body of the type %j is read',
  async (type) => {
    expect(await statusOf(head(`Content-Type: ${type}`, `Content-Length: ${BODY.length}`) + BODY)).toBe(200);
  },
);

test('stalled uploads lose their places to requests that need them', async () => {
  const stall = async (path: string) => {
    const socket = open().on('error', () => undefined);
    socket.write(`${headOf(path, `Content-Length: ${8 * 2 ** 20}`, 'Expect: 100-continue')}{`);
    await once(socket, 'data');
    return socket;
  };
  await api.choose('ana', { ads: true });
  const paths = [...Array(8).fill(CHECK), ...Array(32).fill('/v1/consents/proofs')];
  const stalled = await Promise.all(paths.map(stall));
  const file = `data:application/pdf;base64,JVBERi0x${'A'.repeat(300_000)}`;

  await waitFor('a check', async () => (await api.send('POST', CHECK, LARGE_CHECK)).status === 200);
  await waitFor('a file', async () => (await api.send('POST', '/v1/consents/proofs', { file })).status === 200);
  await waitFor('two to be cut off', () => stalled.filter(({ closed }) => closed).length === 2);
  for (const socket of stalled) socket.destroy();
});

test('a body that would take many times its length is refused before it is parsed', async () => {
  const reply = await api.send('POST', '/v1/consents/events/batch', `[${'{},'.repeat(1_000_000)}{}]`);
  expect(reply).toMatchObject({ status: 413, body: { message: expect.stringContaining('too many objects') } });
});

test('half a surrogate pair beside a large file is refused, as in any body', async () => {
  const file = `data:application/pdf;base64,JVBERi0x${'A'.repeat(300_000)}`;
  const post = (text: string) =>
    api.send('POST', '/v1/consents/events', `{"metadata":{"a":"${text}"},"proofs":["${file}"]}`);
  expect((await post('\\ud83d')).body.message).toContain('lone surrogate');
  expect((await post('\\ud83d\\ude00é')).body.metadata).toEqual({ a: '😀é' });
});
