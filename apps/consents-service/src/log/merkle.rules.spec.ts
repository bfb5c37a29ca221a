import { createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { verifyCheckpoint } from '@sigstore/verify/dist/tlog/checkpoint';
import { verifyMerkleInclusion } from '@sigstore/verify/dist/tlog/merkle';
import { Verifier, keyFromSeed } from './checkpoint.rules';
import { Frontier, consistencySpans, inclusionSpans, leafHash, provesInclusion } from './merkle.rules';

function rootOf(leaves: Buffer[], [start, end] = [0, leaves.length]) {
  const frontier = new Frontier();
  for (const leaf of leaves.slice(start, end)) frontier.append(leaf);
  return frontier.root;
}

const privateKey = keyFromSeed(Buffer.alloc(32, 7));
const verifier = new Verifier('assent/acme/1', createPublicKey(privateKey));

test("Sigstore's verifier and ours accept every proof of small trees, and neither a changed leaf", () => {
  const trusted = [
    {
      logID: Buffer.from(String(verifier).split('+')[1], 'hex'),
      baseURL: verifier.origin,
      publicKey: createPublicKey(privateKey),
    },
  ];
  for (let size = 1; size <= 20; size++) {
    const leaves = Array.from({ length: size }, (_, index) => Buffer.of(index));
    const tree = { size, root: rootOf(leaves) };
    const envelope = verifier.signCheckpoint(tree, privateKey);
    leaves.forEach((leaf, index) => {
      const hashes = inclusionSpans(index, size).map((span) => rootOf(leaves, span));
      const theirs = (canonicalizedBody) => () => {
        const entry = { canonicalizedBody, inclusionProof: { logIndex: `${index}`, hashes, checkpoint: { envelope } } };
        verifyMerkleInclusion(entry, verifyCheckpoint(entry, trusted));
      };
      const ours = (data) => provesInclusion({ index, hash: leafHash(data) }, hashes, tree);
      expect(theirs(leaf)).not.toThrow();
      expect(theirs(Buffer.of(99))).toThrow();
      expect([ours(leaf), ours(Buffer.of(99))]).toEqual([true, false]);
    });
  }
});

test('spans are right past 2^32 leaves', () => {
  const size = 2 ** 40 + 3;
  expect(inclusionSpans(size - 1, size)).toEqual([
    [2 ** 40, 2 ** 40 + 2],
    [0, 2 ** 40],
  ]);
  expect(consistencySpans(2 ** 40, size)).toEqual([[2 ** 40, size]]);
});

describe('a checkpoint', () => {
  const head = { size: 3, root: Buffer.alloc(32, 1) };
  const note = verifier.signCheckpoint(head, privateKey);

  test("opens with a witness's signature beside ours", () => {
    expect(Verifier.parse(String(verifier)).openCheckpoint(`${note}— witness.example AAAAAAAA\n`)).toEqual(head);
  });

  test.each([
    ['another size', note.replace('\n3\n', '\n4\n')],
    ['a size with a leading zero', note.replace('\n3\n', '\n03\n')],
    ['no signature', note.slice(0, note.indexOf('—'))],
    ['another origin', verifier.renamed('assent/acme/2').signCheckpoint(head, privateKey)],
    ["another key's signature", verifier.signCheckpoint(head, keyFromSeed(Buffer.alloc(32, 8)))],
  ])('is refused with %s', (_name, changed) => {
    expect(() => verifier.openCheckpoint(changed)).toThrow(/checkpoint/);
  });
});

const path = process.env.MERKLE_VECTORS;

(path ? describe : describe.skip)('the vectors of transparency-dev, from MERKLE_VECTORS', () => {
  const vectors = path && JSON.parse(readFileSync(path, 'utf8'));
  const bytes = (hex) => Buffer.from(hex, 'hex');
  const leaves = vectors?.leaves.map(bytes);

  test('leaf hashes and roots', () => {
    expect(leaves.map(leafHash)).toEqual(vectors.leafHashes.map(bytes));
    expect(vectors.roots.map((_, size) => rootOf(leaves, [0, size]))).toEqual(vectors.roots.map(bytes));
  });

  test('inclusion proofs', () => {
    for (const { name, valid, index, size, leafHash: hash, root, proof } of vectors.inclusion) {
      const proves = provesInclusion({ index, hash: bytes(hash) }, proof.map(bytes), { size, root: bytes(root) });
      expect([name, proves]).toEqual([name, valid]);
    }
  });

  test('consistency proofs', () => {
    const ofTheseLeaves = vectors.consistency.filter((c) => c.valid && c.newRoot === vectors.roots[c.newSize]);
    expect(ofTheseLeaves.length).toBeGreaterThan(3);
    for (const { oldSize, newSize, proof } of ofTheseLeaves)
      expect(consistencySpans(oldSize, newSize).map((span) => rootOf(leaves, span))).toEqual(proof.map(bytes));
  });

  test('the signed checkpoint', () => {
    const { seed, origin, verifierKey, checkpoint } = vectors.signed;
    const key = keyFromSeed(bytes(seed));
    const signer = new Verifier(origin, createPublicKey(key));
    expect(String(signer)).toBe(verifierKey);
    expect(signer.signCheckpoint({ size: 8, root: rootOf(leaves) }, key)).toBe(checkpoint);
  });
});
