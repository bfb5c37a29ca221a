import { hash as digestOf } from 'node:crypto';

/* The tree of RFC 9162, section 2.1. Sizes can pass 2^31, so nothing here shifts bits. */

export const HASH_BYTES = 32;

/** The leaves from `start` up to, but not including, `end`. */
export type Span = [start: number, end: number];

const [LEAF, NODE] = [Buffer.of(0), Buffer.of(1)];

/** By way of text, since a digest in bytes gets a block of memory of its own, which is slow to get and to free. */
export const sha256 = (...parts: Buffer[]): Buffer => Buffer.from(digestOf('sha256', Buffer.concat(parts)), 'hex');

export const leafHash = (data: Buffer): Buffer => sha256(LEAF, data);

export const nodeHash = (left: Buffer, right: Buffer): Buffer => sha256(NODE, left, right);

function largestPowerOfTwoUpTo(count: number): number {
  let power = 1;
  while (power * 2 <= count) power *= 2;
  return power;
}

/** The full subtrees that a span of a proof consists of, largest first. */
export function fullSubtrees([start, end]: Span): Span[] {
  if (start >= end) return [];
  const next = start + largestPowerOfTwoUpTo(end - start);
  return [[start, next], ...fullSubtrees([next, end])];
}

/** The root over the roots of `fullSubtrees`. */
export function joinRoots(roots: Buffer[]): Buffer {
  if (roots.length === 0) return sha256();
  return roots.reduceRight((right, left) => nodeHash(left, right));
}

/** The right edge of a tree, which is all that it takes to add leaves and to know the root. */
export class Frontier {
  /** `roots` are those of `fullSubtrees([0, size])`. */
  constructor(
    public size = 0,
    private readonly roots: Buffer[] = [],
  ) {}

  get root(): Buffer {
    return joinRoots(this.roots);
  }

  /** `onSubtree` hears of each subtree that this leaf fills. */
  append(data: Buffer, onSubtree?: (span: Span, root: Buffer) => void): void {
    let root = leafHash(data);
    this.size++;
    for (let width = 2; this.size % width === 0; width *= 2) {
      root = nodeHash(this.roots.pop() as Buffer, root);
      onSubtree?.([this.size - width, this.size], root);
    }
    this.roots.push(root);
  }
}

/** Walks down from the root to a leaf, or until `isThere`. Gives where it ended, and the other sides, lowest first. */
function descend(leaf: number, size: number, isThere?: (span: Span) => boolean): { reached: Span; others: Span[] } {
  let reached: Span = [0, size];
  const others: Span[] = [];
  while (!isThere?.(reached) && reached[1] - reached[0] > 1) {
    const [start, end]: Span = reached;
    const middle = start + largestPowerOfTwoUpTo(end - start - 1);
    others.unshift(leaf < middle ? [middle, end] : [start, middle]);
    reached = leaf < middle ? [start, middle] : [middle, end];
  }
  return { reached, others };
}

/** The spans whose roots prove that a leaf is in the tree. */
export function inclusionSpans(index: number, size: number): Span[] {
  return descend(index, size).others;
}

/** The spans whose roots prove that the tree of `size` leaves begins with that of `oldSize`. */
export function consistencySpans(oldSize: number, size: number): Span[] {
  if (oldSize === 0) return [];
  const { reached, others } = descend(oldSize - 1, size, ([, end]) => end === oldSize);
  return reached[0] === 0 ? others : [reached, ...others];
}

export function provesInclusion(
  leaf: { hash: Buffer; index: number },
  proof: Buffer[],
  tree: { size: number; root: Buffer },
): boolean {
  if (!Number.isSafeInteger(leaf.index) || leaf.index < 0 || leaf.index >= tree.size) return false;
  const spans = inclusionSpans(leaf.index, tree.size);
  if (proof.length !== spans.length || [leaf.hash, ...proof].some(({ length }) => length !== HASH_BYTES)) return false;
  const climb = (hash: Buffer, other: Buffer, step: number): Buffer =>
    (spans[step] as Span)[0] > leaf.index ? nodeHash(hash, other) : nodeHash(other, hash);
  return proof.reduce(climb, leaf.hash).equals(tree.root);
}
