import { type Api, eventWith, runAssent } from '@assent/test-stack';
import { eventsPath, newOrganization, shared, sql, times, userPath } from '../support';
import { download, newPdf, statusesOf, upload } from './files';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const prove = (userId: string, proofs_id: string[], more = {}) =>
  api.choose(userId, { news: true }, { proofs_id, ...more });
const erase = (userId: string) => api.ok('DELETE', userPath(userId));
const run = (target: Api, args: string[], input?: string) =>
  runAssent([...args, '--organization', target.organizationId], { env: { DATABASE_URL: shared.DATABASE_URL }, input });

test("erasure removes the files that nobody else's events name, those of deleted events and merged users too", async () => {
  const [own, patched, deleted, merged, common, unnamed] = await times(6, () => upload(api));
  const { id } = await prove('ana', [own, common]);
  await api.ok('PATCH', eventsPath('ana', `/${id}`), { proofs_id: [patched] });
  await api.ok('DELETE', eventsPath('ana', `/${(await prove('ana', [deleted])).id}`));
  await prove('', [merged, own], { user: { id: 'phone' } });
  await api.choose('', { news: false }, { user: { id: 'phone', organization_user_id: 'ana' } });
  await prove('ben', [common]);

  await erase('ana');
  expect(await statusesOf(api, [own, patched, deleted, merged, common, unnamed])).toEqual([
    404, 404, 404, 404, 200, 200,
  ]);
  await erase('ben');
  expect(await statusesOf(api, [common])).toEqual([404]);
});

test('users who share a file and are erased at once leave none of it', async () => {
  const id = await upload(api);
  await times(9, (n) => prove(`u${n}`, [id]));
  await times(9, (n) => erase(`u${n}`));
  expect(await sql('SELECT FROM consents.proofs WHERE id = $1', [id])).toEqual([]);
});

test('export and import carry files under their IDs', async () => {
  const files = [newPdf(), newPdf(1_500_000)];
  const { id, proofs_id } = await api.choose('ana', { news: true }, { proofs: files });
  const { stdout: exported } = await run(api, ['export']);

  const other = await newOrganization();
  for (const counts of ['Stored 1 events. Already there: 0.', 'Stored 0 events. Already there: 1.']) {
    const result = await run(other, ['import', '-'], exported);
    expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining(counts) });
  }
  expect((await other.ok('GET', eventsPath('ana', `/${id}`))).proofs_id).toEqual(proofs_id);
  for (const [index, file] of files.entries()) expect((await download(other, proofs_id[index])) === file).toBe(true);

  await other.ok('DELETE', userPath('ana'));
  expect([await statusesOf(other, proofs_id), await statusesOf(api, proofs_id)]).toEqual([
    [404, 404],
    [200, 200],
  ]);
});

test('an import takes files inside events, and names the lines whose files are wrong', async () => {
  const file = newPdf(900_000);
  const base = { user: { organization_user_id: 'ana' }, created_at: '2020-01-01', ...eventWith({ news: true }) };
  const proof = (more: object) => ({ proof: { id: 'form.pdf', file: newPdf(), ...more } });
  const lines = [
    proof({}),
    proof({}),
    proof({ id: 'short.pdf', size: 101 }),
    { proof: { id: 'lost.pdf', lost: true } },
    { ...base, proofs: [file], proofs_id: ['form.pdf', 'lost.pdf'] },
    { ...base, proofs_id: ['short.pdf'] },
    { ...base, proofs: ['data:text/html;base64,AAAA'] },
  ];
  const { code, stderr } = await run(api, ['import', '-'], lines.map((line) => JSON.stringify(line)).join('\n'));

  expect([code, stderr.match(/^line .*/gm)?.sort()]).toEqual([
    1,
    ['2: A proof with this id', '3: proof.size', '6: proofs_id names', '7: proofs[0] must be a PDF'].map((text) =>
      expect.stringContaining(text),
    ),
  ]);
  const [{ proofs_id }] = (await api.ok('GET', eventsPath('ana'))).data;
  expect(await statusesOf(api, proofs_id)).toEqual([200, 404, 200]);
  expect((await download(api, proofs_id[2])) === file).toBe(true);
});
