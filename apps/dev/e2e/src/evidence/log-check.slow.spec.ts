import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder, runAssent, temporaryFolder } from '@assent/test-stack';
import { addPurpose } from '../catalogue/catalogue';
import { newOrganization, shared, sql, stoppedAfterTest, times } from '../support';
import { keyOf, logProblems, receiptOf, receiptPath, verifyReceipt } from './evidence';

const OURS = 'organization_id = $1';
const ANA = `(SELECT ref FROM consents.users WHERE ${OURS} AND organization_user_id = 'ana')`;
const REFUSAL = `user_ref = ${ANA} AND position = 2`;
const toGrant = (column) => `replace(${column}::text, 'false', 'true')`;

/** Ana has granted with a proof, and then refused. */
async function organization() {
  const api = await newOrganization();
  await addPurpose(api, 'news');
  await api.choose('ana', { news: true }, { proofs: ['data:application/pdf;base64,JVBERi0xLjQK'] });
  await api.choose('ana', { news: false });
  const { checkpoint } = await receiptOf(api, 'ana');
  const run = async (...statements) => {
    for (const statement of statements) await sql(statement, [api.organizationId]);
  };
  return { api, checkpoint, run };
}

function savedFile(text) {
  const folder = temporaryFolder();
  stoppedAfterTest({ stop: () => removeFolder(folder) });
  writeFileSync(join(folder, 'checkpoint.txt'), text);
  return join(folder, 'checkpoint.txt');
}

const log = (api, ...args) =>
  runAssent(['log', ...args, '--organization', api.organizationId], { env: { DATABASE_URL: shared.DATABASE_URL } });

test.each([
  [
    'an event is changed',
    /has the event .* otherwise/,
    `UPDATE consents.events SET content = ${toGrant('content')}::jsonb WHERE ${REFUSAL}`,
  ],
  [
    "an event's time is changed",
    /has the event .* otherwise/,
    `UPDATE consents.events SET effective_at = '2020-01-01' WHERE ${REFUSAL}`,
  ],
  ['an event is removed', /lacks the event/, `DELETE FROM consents.events WHERE ${REFUSAL}`],
  [
    'an event is added',
    /which their history lacks/,
    `INSERT INTO consents.events SELECT 'new', organization_id, user_ref, now(), 3, now(), 3, NULL, content FROM consents.events WHERE ${REFUSAL}`,
  ],
  [
    'a status is changed',
    /another status/,
    `UPDATE consents.users SET status = ${toGrant('status')}, stamps = ${toGrant('stamps')} WHERE ${OURS}`,
  ],
  [
    'the choices for audiences are changed',
    /other choices for audiences/,
    `UPDATE consents.users SET choices = ${toGrant('choices')}::jsonb WHERE ${OURS}`,
  ],
  ['a status is garbled', /cannot be read/, `UPDATE consents.users SET stamps = 'x' || chr(3) || 'y' WHERE ${OURS}`],
  ['a user is renamed', /another ID/, `UPDATE consents.users SET organization_user_id = 'eve' WHERE ${OURS}`],
  ['a user is removed', /2 entry.* not by an erasure/, `DELETE FROM consents.users WHERE ${OURS}`],
  [
    'a user is added',
    /has no history/,
    `INSERT INTO consents.users (ref, organization_id, id, user_key, version, arrivals, last_received_at, edits, created_at, updated_at) VALUES (gen_random_uuid(), $1, 'eve', 'k', 1, 0, now(), '[]', now(), now())`,
  ],
  [
    'an entry is changed',
    /that the log does not hold/,
    `UPDATE consents.history SET entry = ${toGrant('entry')} WHERE ${REFUSAL}`,
  ],
  ['an entry is removed', /1 entry.* not by an erasure/, `DELETE FROM consents.history WHERE ${REFUSAL}`],
  [
    'an entry is added',
    /that the log does not hold/,
    `INSERT INTO consents.history SELECT user_ref, received_at, batch_id, 3, place, salt, entry FROM consents.history WHERE ${REFUSAL}`,
  ],
  [
    'a leaf is changed',
    /not those of the last checkpoint/,
    `UPDATE consents.log_batches SET commitments = sha256(commitments) WHERE ${OURS}`,
  ],
  [
    'a leaf is removed',
    /missing or out of place/,
    `DELETE FROM consents.log_batches WHERE ${OURS} AND first_index = 0`,
  ],
  [
    'the checkpoint is changed',
    /not signed with this key/,
    `UPDATE consents.logs SET checkpoint = replace(checkpoint, E'\\n2\\n', E'\\n1\\n') WHERE ${OURS}`,
  ],
  [
    'the wording is changed',
    /no longer has the words/,
    `UPDATE consents.purpose_versions SET content = replace(content::text, 'First', 'Other')::json WHERE ${OURS}`,
  ],
  [
    'a proof file is changed',
    /proof file/,
    `UPDATE consents.proof_chunks SET data = 'x' WHERE proof_ref IN (SELECT ref FROM consents.proofs WHERE ${OURS})`,
  ],
])('it is noticed when %s in SQL', async (_name, problem, statement) => {
  const { api, run } = await organization();
  await run(statement);
  expect(await logProblems(api)).toContainEqual(expect.stringMatching(problem));
});

test('no receipt is signed for a user whose refusal was taken out, and their next refusal is still taken', async () => {
  const { api, run } = await organization();
  await run(`DELETE FROM consents.history WHERE ${REFUSAL}`);
  expect(await api.send('GET', receiptPath('ana'))).toMatchObject({ status: 409 });
  await api.choose('ana', { ads: false });
  expect(await api.choicesOf('ana')).toEqual({ ads: false, news: false });
});

test('a damaged copy of the checkpoint or the key is named as that, and the database is not blamed', async () => {
  const { api, checkpoint } = await organization();
  expect(await log(api, 'check', '--checkpoint', savedFile(checkpoint.slice(0, 70)))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^assent: The checkpoint is not a signed note.*\n$/),
  });
  expect(await log(api, 'check', '--key', (await keyOf(api)).slice(0, -1))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^assent: The key is not a verifier key.*\n$/),
  });
});

test('a log that was begun again passes by itself, but not against a saved checkpoint', async () => {
  const { api, checkpoint, run } = await organization();
  const saved = savedFile(checkpoint.replace(/^/gm, '> ').replaceAll('\n', ' \r\n'));
  expect(await log(api, 'check', '--checkpoint', saved, '--key', await keyOf(api))).toMatchObject({ code: 0 });

  await run(...['users', 'log_batches', 'logs'].map((table) => `DELETE FROM consents.${table} WHERE ${OURS}`));
  await api.choose('ana', { news: true });
  await receiptOf(api, 'ana');
  expect(await logProblems(api)).toEqual([]);
  expect(await log(api, 'check', '--checkpoint', saved)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('The saved checkpoint'),
  });
});

test('a log that goes back signs under a new origin, and says so against a saved checkpoint', async () => {
  const { api, checkpoint, run } = await organization();
  const oldKey = await keyOf(api);
  await api.choose('ben', { news: false });
  const { checkpoint: lost } = await receiptOf(api, 'ben');
  await run(
    `DELETE FROM consents.users WHERE ${OURS} AND organization_user_id = 'ben'`,
    `DELETE FROM consents.log_batches WHERE ${OURS} AND first_index = 2`,
  );
  await sql(`UPDATE consents.logs SET checkpoint = $2 WHERE ${OURS}`, [api.organizationId, checkpoint]);

  await api.choose('cho', { news: true });
  const receipt = await receiptOf(api, 'cho');
  const { verifier_key, former_verifier_keys } = await api.ok('GET', '/v1/log/key');
  expect(former_verifier_keys).toEqual([oldKey]);
  expect(verifyReceipt(receipt, verifier_key).tree.size).toBe(3);
  expect(await logProblems(api, { checkpoint })).toEqual([]);
  expect(await logProblems(api, { checkpoint: lost })).toEqual([expect.stringContaining('has been restored')]);
});

test('a tree whose nodes were changed is not signed any further, until they are rebuilt from the leaves', async () => {
  const { api, run } = await organization();
  await times(40, (index) => api.choose(`user-${index}`, { news: true }));
  await receiptOf(api, 'user-39');
  await run(`UPDATE consents.log_nodes SET hash = sha256(hash) WHERE ${OURS}`);
  await api.choose('ben', { news: false });
  expect(await api.send('GET', receiptPath('ben'))).toMatchObject({ status: 409 });
  expect(await logProblems(api)).toEqual([expect.stringContaining('assent log rebuild')]);

  expect(await log(api, 'rebuild')).toMatchObject({ code: 0 });
  expect(verifyReceipt(await receiptOf(api, 'ben'), await keyOf(api)).tree.size).toBe(43);
  expect(await logProblems(api)).toEqual([]);
});
