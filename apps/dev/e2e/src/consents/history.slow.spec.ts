import { type Api, eventWith, runAssent } from '@assent/test-stack';
import { changesOf, eventsPath, newOrganization, newReceiver, shared, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const env = { DATABASE_URL: shared.DATABASE_URL };
const run = (target: Api, args: string[], input?: string | Buffer) =>
  runAssent([...args, '--organization', target.organizationId], { env, input });
const line = (userId: string, choices: object, more = {}) =>
  JSON.stringify({ user: { organization_user_id: userId }, created_at: '2020-01-01', ...eventWith(choices), ...more });

test('an import overrides nothing newer, tells nobody, and can be run again', async () => {
  await api.choose('live', { ads: false });
  const lines = [
    line('live', { ads: true, mail: true }),
    line('zoé', { ads: true }),
    line('zoé', { ads: false }),
    line('zoé', { ads: true }),
  ];

  expect(await run(api, ['import', '-'], lines.join('\n'))).toMatchObject({
    code: 0,
    stdout: 'Stored 4 events. Already there: 0. Bad lines: 0.\n',
  });
  const asWindowsSavesIt = Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, 'utf16le');
  expect(await run(api, ['import', '-'], asWindowsSavesIt)).toMatchObject({
    code: 0,
    stdout: 'Stored 0 events. Already there: 4. Bad lines: 0.\n',
  });

  expect([await api.choicesOf('live'), await api.choicesOf('zoé')]).toEqual([
    { ads: false, mail: true },
    { ads: true },
  ]);
  expect(await changesOf(api)).toHaveLength(2);
});

test('each bad line is named, the good ones are stored, and --notify sends webhooks', async () => {
  const receiver = await newReceiver();
  await api.addWebhook(receiver.url);
  const lines = [
    line('u', { ads: false }, { id: 'e1' }),
    '',
    '{"cut',
    line('u', { ads: 'false' }),
    line('u', { ads: true }, { created_at: undefined }),
    line('u', { ads: true }, { created_at: '2999-01-01' }),
    line('zoé', { ads: true }),
    line('u', { ads: true }, { metadata: { text: 'x'.repeat(600_000) } }),
    line('u', { ads: true }, { id: 'e1' }),
    line('u', { mail: false }),
  ];
  const { code, stdout, stderr } = await run(api, ['import', '-', '--notify'], Buffer.from(lines.join('\n'), 'latin1'));

  expect([code, stdout]).toEqual([1, 'Stored 2 events. Already there: 0. Bad lines: 7.\n']);
  expect(stderr.match(/^line .*/gm)).toEqual(
    [
      'line 3: The line is not valid JSON',
      'line 4: consents.purposes[0].enabled must be true or false',
      'line 5: created_at is required',
      'line 6: created_at is in the future',
      'line 7: The text is not valid UTF-8',
      'line 8: The event exceeds the limit of 256 KB',
      'line 9: An event with this id already exists',
    ].map(expect.stringContaining),
  );
  expect(await api.choicesOf('u')).toEqual({ ads: false, mail: false });
  expect((await receiver.received(4)).at(-1).body.type).toBe('user.updated');
});

test('an empty file, or an organization that is not named, gets advice', async () => {
  expect(await run(api, ['import', '-'], '\n')).toMatchObject({
    code: 1,
    stderr: 'assent: The file holds no events.\n',
  });
  expect((await runAssent(['export'], { env })).stderr).toContain('Name the organization');
});

test('export then import gives the same statuses', async () => {
  const confirmedLate = await api.choose('a', { ads: true }, { status: 'pending_approval', created_at: '2020-01-01' });
  await api.choose('a', { ads: false });
  await api.ok('PATCH', eventsPath('a', `/${confirmedLate.id}`), { status: 'confirmed' });
  await api.choose('a', { mail: true }, { status: 'pending_approval' });
  await api.choose(
    'a',
    { ads: false },
    { regulation: 'cpra', user: { organization_user_id: 'a', metadata: { note: '\ufffd\u2028' } } },
  );
  await api.choose('future', { ads: true }, { created_at: '2099-01-01' });
  await api.choose('future', { ads: false });
  for (const ads of [true, false, true, false]) await api.choose('tied', { ads }, { created_at: '2021-01-01' });
  await api.choose('', { ads: false }, { user: { id: 'anonymous' } });
  await api.choose('', { ads: false }, { user: { id: 'laptop' } });
  await api.choose('', { mail: false }, { user: { id: 'laptop', organization_user_id: 'old' } });
  await api.ok('PATCH', userPath('old'), { organization_user_id: 'renamed' });

  const { stdout: file, stderr } = await run(api, ['export']);
  const copy = await newOrganization();
  expect([stderr, (await run(copy, ['import', '-'], file)).code]).toEqual(['Exported 13 events.\n', 0]);

  async function statuses(of: Api, regulation: string) {
    const { data } = await of.ok('GET', `/v1/consents/users?regulation=${regulation}`);
    return Object.fromEntries(
      data.map(({ id, organization_user_id, consents, metadata }) => [
        id,
        { organization_user_id, consents, metadata },
      ]),
    );
  }
  for (const regulation of ['gdpr', 'cpra'])
    expect(await statuses(copy, regulation)).toEqual(await statuses(api, regulation));
  expect((await run(api, ['import', '-'], file)).stdout).toContain('Already there: 13.');
});
