import type { EntityManager } from 'typeorm';
import { NotProved, type TreeHead, Verifier, originOf } from './checkpoint.rules';
import { Frontier } from './merkle.rules';
import { LogTree, type Node, isStored, leavesOf } from './log-tree';
import { findLog } from './log.repository';

const NODES_AT_ONCE = 2000;

/** What somebody kept from an earlier day, where the database's owner could not change it. */
export interface Kept {
  checkpoint?: string;
  verifierKey?: string;
}

export type Report = (problem: string) => void;

/** Works the tree out again from its leaves, and hands over its nodes some at a time. Gives its root at each of `sizes`. */
export async function walkTree(
  tree: LogTree,
  sizes: number[],
  onNodes: (nodes: Node[]) => Promise<void>,
): Promise<{ size: number; roots: Map<number, Buffer>; gapAt?: number }> {
  const frontier = new Frontier();
  const roots = new Map([[0, frontier.root]]);
  const nodes: Node[] = [];
  let gapAt: number | undefined;
  for await (const batch of tree.batches()) {
    if (batch.first_index !== frontier.size) gapAt ??= frontier.size;
    for (const leaf of leavesOf(batch)) {
      frontier.append(leaf, (...node) => isStored(node[0]) && nodes.push(node));
      if (sizes.includes(frontier.size)) roots.set(frontier.size, frontier.root);
    }
    if (nodes.length >= NODES_AT_ONCE) await onNodes(nodes.splice(0));
  }
  await onNodes(nodes);
  return { size: frontier.size, roots, gapAt };
}

/** A restore changes the origin and keeps the key, so the key is tried under whichever origin a note has. */
export function headOf(note: string, verifierKey: string): TreeHead {
  return Verifier.parse(verifierKey).renamed(originOf(note)).openCheckpoint(note);
}

/** Holds the leaves against the last checkpoint and the kept one. Gives the tree's size. */
export async function checkTree(
  snapshot: EntityManager,
  organizationId: string,
  kept: Kept,
  report: Report,
): Promise<number> {
  const log = await findLog(snapshot, organizationId);
  const open = (what: string, note?: string): TreeHead | undefined => {
    try {
      return note === undefined ? undefined : headOf(note, kept.verifierKey ?? log?.verifier_keys.at(-1) ?? '');
    } catch (error) {
      if (!(error instanceof NotProved)) throw error;
      report(log ? `${what}: ${error.message}` : 'The log is missing, though a checkpoint of it was saved.');
      return undefined;
    }
  };
  const [last, saved] = [open('The last checkpoint', log?.checkpoint), open('The saved checkpoint', kept.checkpoint)];

  const tree = new LogTree(snapshot, organizationId);
  let wrongNodes = 0;
  const { size, roots, gapAt } = await walkTree(tree, [last?.size ?? 0, saved?.size ?? 0], async (nodes) => {
    const stored = await tree.nodes(nodes.map(([span]) => span));
    wrongNodes += nodes.filter(([span, root]) => !stored.get(span.join())?.equals(root)).length;
  });
  const holds = (head: TreeHead): boolean => roots.get(head.size)?.equals(head.root) ?? false;

  if (gapAt !== undefined) report(`Leaves are missing or out of place from index ${gapAt} on.`);
  if (!log && size > 0) report('The log has leaves, but no checkpoint.');
  if (last && (last.size !== size || !holds(last))) report('The leaves are not those of the last checkpoint.');
  else if (wrongNodes > 0)
    report(`${wrongNodes} stored node(s) of the tree are wrong. "assent log rebuild" mends them.`);
  if (saved && !holds(saved)) {
    const isRestored = originOf(kept.checkpoint ?? '') !== originOf(log?.checkpoint ?? '');
    const since = isRestored ? ' The database has been restored or moved since.' : '';
    report(`The log does not begin with the ${saved.size} entries of the saved checkpoint.${since}`);
  }
  return size;
}
