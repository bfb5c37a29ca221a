import { gzipSync } from 'node:zlib';
import { type Api, eventWith, send } from '@assent/test-stack';
import fc from 'fast-check';
import { eventsPath, newOrganization, newReceiver, shared, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const EVENT = { user: { organization_user_id: 'zoé' }, ...eventWith({ ads: false }) };
const TEXT = JSON.stringify(EVENT, null, 2);
const post = (body: unknown, headers = {}, query = '') =>
  api.send('POST', `/v1/consents/events${query}`, body, headers);
const refusal = (code: number, message: string) => ({
  status: code,
  body: { code, message: expect.stringContaining(message) },
});
const nest = (depth: number) => (depth === 0 ? 1 : { a: nest(depth - 1) });

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}\r\n`), {}],
  [
    'UTF-16, as PowerShell saves it',
    Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
    { 'content-type': 'application/json; charset=utf-8' },
  ],
  ['UTF-16 big-endian', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(), {}],
  ['a declared code page', Buffer.from(TEXT, 'latin1'), { 'content-type': 'application/json; charset=ISO-8859-1' }],
  ["curl's default type", TEXT, { 'content-type': 'application/x-www-form-urlencoded' }],
  ['the type text/plain', TEXT, { 'content-type': 'text/plain' }],
])('a body with %s is read', async (_name, body, headers) => {
  expect((await post(body, headers)).status).toBe(200);
  expect(await api.choicesOf('zoé')).toEqual({ ads: false });
});

test("a date with no zone is UTC, whatever the server's zone, and GDPR is gdpr", async () => {
  const { body } = await post({ ...EVENT, created_at: '2026-03-01T09:30:00', regulation: 'GDPR' });
  expect(body).toMatchObject({ created_at: '2026-03-01T09:30:00.000Z', regulation: 'gdpr' });
});

test.each([
  ['an undeclared code page', Buffer.from(TEXT, 'latin1'), 400, 'not valid UTF-8'],
  ['no body', '', 400, 'The body is empty'],
  ['broken JSON', TEXT.slice(0, -1), 400, 'not valid JSON'],
  ['an array', [EVENT], 400, 'body must be an object'],
  ['null', 'null', 400, 'body must be an object'],
  ['a choice in quotes', { ...EVENT, ...eventWith({ ads: 'false' }) }, 400, 'consents.purposes[0].enabled'],
  ['an unknown key in consents', { ...EVENT, consents: { purpose: [] } }, 400, 'consents.purpose'],
  ['neither consents nor metadata', { user: EVENT.user }, 400, 'consents is required'],
  ['proofs', { ...EVENT, proofs: ['data:,'] }, 400, 'proofs[0] must be a base64 data URI'],
  [
    'an encrypted ID',
    { ...EVENT, user: { organization_user_id: 'ab', organization_user_id_iv: '00' } },
    400,
    'encrypted',
  ],
  ['NUL', { ...EVENT, metadata: { a: '\0' } }, 400, 'metadata.a contains a NUL'],
  ['a lone surrogate', { ...EVENT, metadata: { a: '\ud83d' } }, 400, 'lone surrogate'],
  ['__proto__', '{"metadata":{"__proto__":{"a":1}}}', 400, '__proto__'],
  ['33 levels', { ...EVENT, metadata: nest(32) }, 400, 'nesting limit of 32'],
  ['an ID of 513 characters', { ...EVENT, id: 'x'.repeat(513) }, 400, 'id must be text of 1 to 512 characters'],
  ['more than 256 KB', { ...EVENT, metadata: { a: 'x'.repeat(262_144) } }, 413, 'limit of 256 KB'],
  ['numbers that grow when written out', `{"metadata":{"a":[${'1e15,'.repeat(40_000)}1]}}`, 400, 'limit of 256 KB'],
])('a body with %s is refused by name, and nothing is stored', async (_name, body, code, message) => {
  expect(await post(body)).toMatchObject(refusal(code, message));
  expect((await api.ok('GET', '/v1/consents/users')).data).toEqual([]);
});

test('what is just within every limit is stored, read back and delivered', async () => {
  const receiver = await newReceiver();
  await api.addWebhook(receiver.url);
  const id = Array.from({ length: 512 }, (_, n) => String.fromCodePoint(0x20000 + ((n * 7919) % 40_000))).join('');
  const withText = (letter) => ({
    user: { id, organization_user_id: id, metadata: { text: letter.repeat(254_000) } },
    metadata: nest(31),
  });

  await api.choose(id, { ads: true }, { id, ...withText('a') });
  await api.choose(id, { ads: false }, withText('b'));

  expect((await api.user(id)).metadata.text).toHaveLength(254_000);
  expect((await receiver.received(4))[3].body.parameters.new_entity).toEqual(await api.user(id));
});

test('a status stops growing at 256 KB, but a refusal still fits', async () => {
  const grow = (text) => api.send('PATCH', userPath('u'), { metadata: { text } });
  await api.choose('u', { ads: true });
  let [fits, tooLarge] = [261_000, 262_100];
  while (tooLarge - fits > 1) {
    const size = (fits + tooLarge) >> 1;
    if ((await grow('x'.repeat(size))).status === 200) fits = size;
    else tooLarge = size;
  }

  expect(await grow('x'.repeat(tooLarge))).toMatchObject(
    refusal(400, 'status with its metadata would exceed the limit of 256 KB'),
  );
  await api.choose('u', { ads: false });
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test.each([
  ['/v1/consents/users/a%00b', 400, 'NUL'],
  ['/v1/consents/users/%E9', 400, 'percent-encoded UTF-8'],
  [`/v1/consents/users/${'x'.repeat(513)}`, 400, '512 characters'],
  [`/v1/consents/users/${'x'.repeat(17_000)}`, 400, 'limit of 16 KB'],
  ['/v1/consents/events?organization_user_id=%E9', 400, 'percent-encoded UTF-8'],
  ['/v1/consents/events?organization_user_id=a%00', 400, 'NUL'],
  ['/v1/consents/events?organization_user_id=a&organization_user_id=b', 400, 'only once'],
  ['/v1/consents/events', 400, 'organization_user_id or user_id is required'],
  [eventsPath('u', '?$cursor=junk'), 400, '$cursor'],
  [eventsPath('u', '?$limit=0'), 400, '$limit'],
  [eventsPath('u', '?status=done'), 400, 'status must be one of'],
  [eventsPath('u', '?$sort[created_at]=1'), 400, 'not a parameter of this route'],
  ['/v1/consents/users/u?$include_full_tree=true', 400, '$include_full_tree is not supported'],
  ['/v1/webhooks/not-a-uuid', 404, 'Webhook not found'],
  ['/v1/nothing', 404, 'Page not found'],
])('GET number %# is refused by name', async (path, code, message) => {
  expect(await api.send('GET', path)).toMatchObject(refusal(code, message));
});

test('features that Assent lacks are refused, not ignored', async () => {
  expect(await post(EVENT, {}, '?$generate_tcfcs=true')).toMatchObject(
    refusal(400, '$generate_tcfcs is not supported'),
  );
  expect(await post(gzipSync(TEXT), { 'content-encoding': 'gzip' })).toMatchObject(refusal(415, 'Compressed'));
});

test('no input gives a 500', async () => {
  const { paths, components } = (await send('GET', `${shared.url}/openapi.json`)).body;
  const resolve = (schema) =>
    components.schemas[(schema?.$ref ?? schema?.allOf?.[0].$ref)?.split('/').at(-1)] ?? schema;
  const odd = fc.oneof(
    fc.constantFrom(
      null,
      true,
      -1,
      1.5,
      2 ** 31,
      2 ** 53 - 1,
      '',
      ' ',
      'null',
      'constructor',
      "'",
      '\\',
      '{a}',
      '1970-01-01',
      [],
      {},
      [[]],
      [null],
    ),
    fc.jsonValue({ maxDepth: 2 }),
  );

  /** Mostly of the right form, so that it gets past validation and reaches the services. */
  function valueFor(reference) {
    const schema = resolve(reference);
    const fitting = schema.properties
      ? fc.record(
          Object.fromEntries(
            Object.entries(schema.properties)
              .filter(([name]) => name !== 'organization_id')
              .map(([name, field]) => [name, valueFor(field)]),
          ),
          { requiredKeys: [] },
        )
      : schema.items
        ? fc.array(valueFor(schema.items), { maxLength: 2 })
        : ({ boolean: fc.boolean(), integer: fc.maxSafeNat(), object: fc.dictionary(fc.string(), odd) }[schema.type] ??
          (schema.enum
            ? fc.constantFrom(...schema.enum)
            : fc.constantFrom(schema.example ?? 'u', '2026-01-01', 'a\'\\"%_')));
    return fc.oneof({ weight: 6, arbitrary: fitting }, odd);
  }

  const receiver = await newReceiver();
  const event = await api.choose('u', { ads: true });
  const ids = {
    events: event.id,
    users: event.user.id,
    organizations: api.organizationId,
    webhooks: (await api.addWebhook(receiver.url, { paused: true })).id,
    secrets: (await api.ok('POST', '/v1/secrets', { name: 'Links' })).id,
  };
  for (const [template, operations] of Object.entries(paths)) {
    for (const [method, { requestBody, parameters }] of Object.entries(operations)) {
      if (method === 'delete') continue;
      const schema = resolve(requestBody?.content['application/json']?.schema);
      // The example is the base. Its URLs are replaced, so that no request can leave this machine.
      const example = JSON.parse(JSON.stringify(schema?.example ?? {}).replace(/https:\/\/[^"]+/g, receiver.url));
      const oneField = (object) =>
        object && typeof object === 'object' ? Object.fromEntries(Object.entries(object).slice(-1)) : object;
      const bodies = schema
        ? fc.oneof(
            valueFor(schema),
            valueFor(schema).map((body) => ({ ...example, ...oneField(body) })),
          )
        : fc.constant(undefined);
      const names = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
      const queries = fc.dictionary(
        fc.constantFrom('x', ...names),
        odd.map((value) => (typeof value === 'string' ? value : JSON.stringify(value))),
        { maxKeys: 1 },
      );
      const path = template.replace(/(\w+)\/\{\w+\}/g, (_part, kind) => `${kind}/${ids[kind] ?? 'x'}`);

      for (const [body, query] of fc.sample(fc.tuple(bodies, queries), { seed: 7, numRuns: schema ? 40 : 12 })) {
        const url = `${path}?${new URLSearchParams({ organization_user_id: 'u', ...query })}`;
        const { status } = await api.send(method.toUpperCase(), url, body === undefined ? body : JSON.stringify(body));
        expect({ method, url, body, isFault: status >= 500 }).toMatchObject({ isFault: false });
      }
    }
  }
});
