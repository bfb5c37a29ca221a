import { createHash, createPublicKey, verify } from 'node:crypto';
import { eventWith, runAssent } from '@assent/test-stack';
import { verifyCheckpoint } from '@sigstore/verify/dist/tlog/checkpoint';
import { verifyMerkleInclusion } from '@sigstore/verify/dist/tlog/merkle';
import { addPurpose, reword } from '../catalogue/catalogue';
import { eventsPath, newOrganization, sql, times, userPath } from '../support';
import { checkpointOfSize, keyOf, logProblems, receiptOf, receiptPath, sizeOf, verifyReceipt } from './evidence';

const bytes = (text) => Buffer.from(text, 'base64');
const sha256 = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();

let api, key, receipt, purpose;

beforeAll(async () => {
  api = await newOrganization();
  purpose = await addPurpose(api, 'news');
  await addPurpose(api, 'ads', { lifetime_days: 30 });
  await api.choose('ana', { news: true, ads: true }, { language: 'en' });
  await times(70, (index) => api.choose(`other-${index}`, { news: true }));
  await reword(api, 'news', 'Second');
  await api.choose('ana', { [purpose.id]: false });
  const { id } = await api.choose('ana', { sms: true });
  await api.ok('PATCH', eventsPath('ana', `/${id}`), eventWith({ sms: false }));
  [receipt, key] = [await receiptOf(api, 'ana'), await keyOf(api)];
});

test('a receipt holds the person, the choices that stand and the words that they were shown', () => {
  expect(receipt).toMatchObject({
    user: { organization_user_id: 'ana' },
    choices: [
      { id: 'ads', value: true, state: 'dpv:ConsentGiven', wording: { version: 1, language: 'en' }, expired: false },
      { id: purpose.id, value: false, state: 'dpv:ConsentWithdrawn', wording: { version: 2 }, actor: { type: 'key' } },
      { id: 'sms', value: false, edited: true },
    ],
  });
  expect(receipt.wording.map(({ details }) => details.en)).toEqual(['First', 'First', 'Second']);
  expect(verifyReceipt(receipt, key).entries).toHaveLength(4);
});

test("Sigstore's verifier accepts its checkpoint and every proof", () => {
  const [, baseURL, keyId, encoded] = /^([^+]+)\+(\w+)\+(.*)$/.exec(key);
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: bytes(encoded).subarray(1).toString('base64url') };
  const trusted = [
    { baseURL, logID: Buffer.from(keyId, 'hex'), publicKey: createPublicKey({ key: jwk, format: 'jwk' }) },
  ];
  for (const { index, entry, salt, inclusion_proof } of receipt.entries) {
    const proof = {
      logIndex: `${index}`,
      hashes: inclusion_proof.map(bytes),
      checkpoint: { envelope: receipt.checkpoint },
    };
    const proved = { canonicalizedBody: sha256(bytes(salt), entry), inclusionProof: proof };
    expect(() => verifyMerkleInclusion(proved, verifyCheckpoint(proved, trusted))).not.toThrow();
  }
});

test('changing or removing any one value of it is noticed', () => {
  function* altered(value) {
    if (typeof value !== 'object' || value === null) return yield typeof value === 'string' ? `x${value}` : !value;
    for (const name of Object.keys(value)) {
      const put = (part) => Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [name]: part });
      yield Array.isArray(value) ? value.toSpliced(Number(name), 1) : put(undefined);
      for (const part of altered(value[name])) yield put(part);
    }
  }
  const versions = [...altered(receipt)];
  expect(versions.length).toBeGreaterThan(200);
  for (const version of versions) expect(() => verifyReceipt(version, key)).toThrow(/receipt|checkpoint/);
});

test('assent verify exits with 0 for it as an editor saves it, and with 1 for another person or key', async () => {
  const verify = (input, verifierKey = key) => runAssent(['verify', '-', '--key', verifierKey], { input });
  const text = JSON.stringify(receipt, null, 2);
  const results = await Promise.all([
    verify(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    verify(text.replace('"ana"', '"eve"')),
    verify(text.replace('"user": {', '"user": {"organization_user_id": "eve",')),
    verify(text, await keyOf(await newOrganization())),
  ]);
  expect(results).toMatchObject([
    { code: 0, stdout: expect.stringContaining('Person: "ana"') },
    { code: 1, stderr: expect.stringContaining('has been changed') },
    { code: 1, stderr: expect.stringContaining('has a field twice') },
    { code: 1, stderr: expect.stringContaining('but the key is for') },
  ]);
});

/** RFC 9162, section 2.1.4.2, which walks up by the bits of the sizes where the product walks down by spans. */
function isConsistent(older: string, newer: string, proof: Buffer[]) {
  const [oldRoot, newRoot] = [older, newer].map((note) => bytes(note.split('\n')[2]));
  let [a, b] = [sizeOf(older) - 1, sizeOf(newer) - 1];
  const [first, ...rest] = (a & (a + 1)) === 0 ? [oldRoot, ...proof] : proof;
  let [x, y] = [first, first];
  const halve = () => ([a, b] = [a >> 1, b >> 1]);
  while (a & 1) halve();
  for (const hash of rest) {
    if (a & 1 || a === b) {
      [x, y] = [x, y].map((right) => sha256(Buffer.of(1), hash, right));
      while (a && !(a & 1)) halve();
    } else y = sha256(Buffer.of(1), y, hash);
    halve();
  }
  return b === 0 && x.equals(oldRoot) && y.equals(newRoot);
}

test('an erasure takes entries and salts, and the log only grows, so that all other proofs hold', async () => {
  const [{ ref }] = await sql('SELECT ref FROM consents.users WHERE id = $1', [receipt.user.id]);
  await api.ok('DELETE', userPath('ana'));
  expect(await sql('SELECT FROM consents.history WHERE user_ref = $1', [ref])).toEqual([]);
  expect(await sql('SELECT FROM consents.erased_history WHERE strpos(entry, $1) > 0', [receipt.user.id])).toEqual([]);

  const from = sizeOf(receipt.checkpoint);
  const later = await checkpointOfSize(api, from + 1);
  const { proof, to } = await api.ok('GET', `/v1/log/consistency?from=${from}`);
  expect([to, isConsistent(receipt.checkpoint, later, proof.map(bytes))]).toEqual([from + 1, true]);
  expect(await api.send('GET', `/v1/log/consistency?from=1&to=${to + 1}`)).toMatchObject({ status: 400 });
  expect(verifyReceipt(await receiptOf(api, 'other-7'), key).tree.size).toBe(to);
  expect(await logProblems(api, { checkpoint: receipt.checkpoint })).toEqual([]);
});

test("a receipt's signature verifies as the manual says, with Ed25519 alone", async () => {
  const own = await newOrganization();
  await own.choose('zoë', { news: true }, { metadata: { 10: 'a', 9: '😀' } });
  const file = await (
    await fetch(own.url + receiptPath('zoë'), { headers: { authorization: `Bearer ${own.token}` } })
  ).text();
  const [, rest, signature] = /^(.*),"signature":"([^"]+)"\}$/.exec(file);
  const x = bytes((await keyOf(own)).split('+').slice(2).join('+'))
    .subarray(1)
    .toString('base64url');
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  expect(verify(null, Buffer.from(`assent-receipt/1\n${rest}}\n`), publicKey, bytes(signature))).toBe(true);
});
