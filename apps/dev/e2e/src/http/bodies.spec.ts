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

const head = (...headers: string[]) =>
  ['POST /v1/consents/events HTTP/1.1', 'Host: test', `Authorization: Bearer ${api.token}`, ...headers, '\r\n'].join(
    '\r\n',
  );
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
