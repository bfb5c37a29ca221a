import { createHash } from 'node:crypto';
import { type Api, runAssent, send } from '@assent/test-stack';
import { undo } from '../imports/imports';
import { changesOf, eventsPath, newOrganization, shared, sql, userPath } from '../support';

const run = (api: Api, args: string, input?: string) =>
  runAssent([...args.split(' '), '--organization', api.organizationId], {
    env: { DATABASE_URL: shared.DATABASE_URL },
    input,
  });

test('a list is tried, imported, imported again and checked, and no grant overrides a refusal', async () => {
  const api = await newOrganization();
  await api.choose('newer', { news: false }, { created_at: '2024-06-01' });
  await api.choose('moved', { news: false }, { created_at: '2024-06-01' });
  await api.ok('PATCH', userPath('moved'), { organization_user_id: 'elsewhere' });
  await api.choose('tied', { news: false }, { created_at: '2024-03-01' });
  await api.choose('same-day', { news: true }, { created_at: '2024-03-01T10:00:00Z' });
  const rows = [
    'zoé;Subscribed;2024-03-01',
    'newer;YES;2024-03-01',
    'tied;1;2024-03-01',
    'same-day;0;2024-03-01',
    'undated;blocklisted;',
    'unclear;yes;01/02/2024',
    'waiting;pending;',
    'moved;yes;2024-03-01',
  ];
  const list = ['email;status;changed', ...rows].join('\r\n');
  const command = 'import - --purpose news --column email --status-column status --date-column changed';

  const dry = await run(api, `${command} --dry-run`, list);
  expect(dry.stdout).toContain('newer refusal: 3.\nWould store 5 events. Already there: 0. Bad lines: 1.');
  expect((await api.send('GET', userPath('zoé'))).status).toBe(404);

  const first = await run(api, command, list);
  expect([first.code, first.stderr]).toEqual([1, expect.stringMatching(/line 7: .*--date-order/)]);
  await api.choose('undated', { news: true });
  const second = await run(api, `${command} --date-order dmy`, list);
  expect(second).toMatchObject({ code: 0, stdout: expect.stringContaining('Stored 1 events. Already there: 5.') });
  expect(await changesOf(api)).toHaveLength(11);

  expect(await run(api, 'check --csv - --column email --purpose news', list)).toEqual({
    code: 0,
    stdout: `\ufeffemail;status;changed\r\n${[rows[0], rows[4], rows[5]].join('\r\n')}\r\n`,
    stderr: expect.stringMatching(/^warning former_user_id.*\nKept 3 of 8 rows.\nrefused: 4\nunknown_user: 1\n$/),
  });
  const noted = await run(api, 'check --csv - --column email --purpose news', 'email,note\nzoé," =1+1"');
  expect(noted.stdout).toContain("zoé,' =1+1");
  expect((await api.ok('GET', '/v1/imports')).data).toMatchObject(Array(2).fill({ source: 'command', status: 'done' }));
  const { data: acts } = await api.ok('GET', '/v1/audit');
  expect(acts.filter(({ action }) => action === 'import.finished')).toHaveLength(2);
  expect(acts.filter(({ action }) => action === 'import.started')).toHaveLength(2);
});

test('an export carries former IDs, and can be tried and imported as one array', async () => {
  const [api, copy] = [await newOrganization(), await newOrganization()];
  await api.ok('POST', '/v1/metadata/purposes', { id: 'news', description: 'News', details: 'Weekly' });
  await api.choose('old', { news: true }, { proofs: ['data:application/pdf;base64,JVBERi0xLjQK'] });
  await api.ok('PATCH', userPath('old'), { organization_user_id: 'middle' });
  await api.ok('PATCH', userPath('middle'), { organization_user_id: 'new' });
  await api.choose('middle', { news: false }, { created_at: '2020-01-01' });
  await api.choose('stranger', { news: true }, { former_organization_user_ids: ['claimed'] });

  const { stdout: file } = await run(api, 'export');
  const array = JSON.stringify(JSON.parse(`[${file.trim().replaceAll('\n', ',')}]`), null, 2);
  const stored = (table: string) =>
    sql(`SELECT id FROM consents.${table} WHERE organization_id = $1 ORDER BY id`, [copy.organizationId]);
  expect(await run(copy, 'import - --dry-run', array)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Would store 4 events.'),
  });
  for (const table of ['users', 'proofs', 'catalogue_items']) expect(await stored(table)).toEqual([]);

  expect((await run(copy, 'import -', array)).code).toBe(0);
  expect(await stored('former_ids')).toEqual([{ id: 'middle' }, { id: 'old' }]);
  expect((await copy.ok('GET', eventsPath('new'))).data).toHaveLength(2);
  await send('GET', (await copy.createLink('old', { news: false })).url);
  expect(await copy.choicesOf('new')).toEqual({ news: false });
});

test('the command counts the grants that it ends, knows a list again, and can be undone', async () => {
  const api = await newOrganization();
  await api.choose('a', { news: true });
  const command = 'import - --purpose news --column email';
  expect((await run(api, command, 'email\na\nb')).stdout).toContain('Grants that it ends: 1.');
  // The ID that release e4af30f gave it.
  const content =
    '{"consents":{"purposes":[{"enabled":false,"id":"news"}]},"regulation":"gdpr","source":{"type":"import"},"user":{"organization_user_id":"b"}}';
  const hash = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32);
  expect((await api.ok('GET', eventsPath('b'))).data[0].id).toBe(`list-${hash(`[${content},"${hash('["a","b"]')}"]`)}`);

  await api.choose('a', { news: true });
  expect((await run(api, command, 'name;email\r\nx;b\r\ny;a')).stdout).toMatch(
    /^Grants: 0.*\nStored 0 events. Already there: 2/,
  );
  const event = {
    user: { organization_user_id: 'a' },
    created_at: new Date(),
    consents: { purposes: [{ id: 'news', enabled: false }] },
  };
  await run(api, 'import -', JSON.stringify(event));
  expect(await api.choicesOf('a')).toEqual({ news: false });
  const [ofEvents] = (await api.ok('GET', '/v1/imports')).data;
  expect(ofEvents).toMatchObject({ format: 'jsonl', status: 'done', counts: { stored: 1 } });
  await undo(api, ofEvents.id);
  expect(await api.choicesOf('a')).toEqual({ news: true });
});

test('the command needs the encryption keys once somebody was erased and is kept as a hash', async () => {
  const api = await newOrganization();
  await api.choose('ana@example.com', { news: true });
  await api.ok('DELETE', `${userPath('ana@example.com')}&$suppress=true`);
  const refused = await run(api, 'import - --purpose news', 'email\nana@example.com');
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('ASSENT_ENCRYPTION_KEYS') });

  const event = {
    user: { organization_user_id: 'crm-1', metadata: { email: 'Ana@example.com' } },
    created_at: '2024-01-01',
  };
  const { stdout } = await run(api, `import - --data-dir ${process.env.SHARED_DATA_DIR}`, JSON.stringify(event));
  expect(stdout).toContain('erased: 1.\nStored 0 events.');
});
