import { limitOf, readInChunks } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { NotProved } from './checkpoint.rules';
import { Frontier, HASH_BYTES, type Span, fullSubtrees, joinRoots } from './merkle.rules';

/** Subtrees of this many leaves and more have a row. */
const STORED_WIDTH = 32;
/** Each has 6 KB at most. */
const BATCHES_AT_ONCE = 500;

export type Node = [span: Span, root: Buffer];

export interface Batch {
  id: string;
  first_index: number;
  commitments: Buffer;
}

export const isStored = ([start, end]: Span): boolean => end - start >= STORED_WIDTH;

export function* leavesOf({ commitments }: Pick<Batch, 'commitments'>): Generator<Buffer> {
  for (let at = 0; at < commitments.length; at += HASH_BYTES) yield commitments.subarray(at, at + HASH_BYTES);
}

/** One organization's Merkle tree, as it is stored. Leaves and full subtrees never change, so reading needs no lock. */
export class LogTree {
  constructor(
    private readonly manager: EntityManager,
    private readonly organizationId: string,
  ) {}

  /** Gives a function from each of these spans to its root. */
  async roots(spans: Span[]): Promise<(span: Span) => Buffer> {
    const subtrees = [...new Map(spans.flatMap(fullSubtrees).map((span) => [span.join(), span])).values()];
    const roots = await this.nodes(subtrees.filter(isStored));
    const small = subtrees.filter((span) => !isStored(span));
    const leaves = await this.leavesAround(small.map(([start]) => start));
    const lacking = (): never => {
      throw new NotProved('The log lacks a part of its tree. Run "assent log check".');
    };
    for (const [start, end] of small) {
      const subtree = new Frontier();
      for (let index = start; index < end; index++) subtree.append(leaves.get(index) ?? lacking());
      roots.set(`${start},${end}`, subtree.root);
    }
    return (span) => joinRoots(fullSubtrees(span).map((subtree) => roots.get(subtree.join()) ?? lacking()));
  }

  async frontier(size: number): Promise<Frontier> {
    return new Frontier(size, fullSubtrees([0, size]).map(await this.roots([[0, size]])));
  }

  /** By `span.join()`, those that are there. */
  async nodes(spans: Span[]): Promise<Map<string, Buffer>> {
    if (spans.length === 0) return new Map();
    const rows = await this.manager.query<{ span: string; hash: Buffer }[]>(
      `SELECT low || ',' || high AS span, hash FROM unnest($2::bigint[], $3::bigint[]) span (low, high), LATERAL (
         SELECT hash FROM consents.log_nodes WHERE organization_id = $1 AND end_index = high AND start_index = low LIMIT 1
       ) node`,
      [this.organizationId, spans.map(([start]) => start), spans.map(([, end]) => end)],
    );
    return new Map(rows.map(({ span, hash }) => [span, hash]));
  }

  /** Those that are in the tree, in its order. */
  async *batches(): AsyncIterable<Batch> {
    const select = `SELECT id, first_index, commitments FROM consents.log_batches WHERE organization_id = $1 AND first_index > $2`;
    const rows = readInChunks<Batch>(this.manager, {
      after: (last) => [select, this.organizationId, last?.first_index ?? -1],
      order: 'first_index',
      bytes: 'octet_length(commitments)',
      rows: BATCHES_AT_ONCE,
    });
    for await (const row of rows) yield { ...row, first_index: Number(row.first_index) };
  }

  /** The next of those that are not, and whether there may be more. */
  async waiting(): Promise<{ batches: Omit<Batch, 'first_index'>[]; isBehind: boolean }> {
    const batches = await this.manager.query<Batch[]>(
      `SELECT id, commitments FROM consents.log_batches
       WHERE organization_id = $1 AND first_index IS NULL ORDER BY position ${limitOf(BATCHES_AT_ONCE)}`,
      [this.organizationId],
    );
    return { batches, isBehind: batches.length === BATCHES_AT_ONCE };
  }

  async number(batches: Batch[]): Promise<void> {
    await this.manager.query(
      `UPDATE consents.log_batches SET first_index = ($2::bigint[])[array_position($1, id)] WHERE id = ANY($1::uuid[])`,
      [batches.map(({ id }) => id), batches.map(({ first_index }) => first_index)],
    );
  }

  async saveNodes(nodes: Node[]): Promise<void> {
    if (nodes.length === 0) return;
    await this.manager.query(
      `INSERT INTO consents.log_nodes SELECT $1, * FROM unnest($2::bigint[], $3::bigint[], $4::bytea[])
       ON CONFLICT (organization_id, end_index, start_index) DO UPDATE SET hash = excluded.hash`,
      [
        this.organizationId,
        nodes.map(([[, end]]) => end),
        nodes.map(([[start]]) => start),
        nodes.map(([, root]) => root),
      ],
    );
  }

  /** By index: the leaves of each smallest stored subtree that one of these is in, and perhaps some more. */
  private async leavesAround(indexes: number[]): Promise<Map<number, Buffer>> {
    const starts = new Set(indexes.map((index) => index - (index % STORED_WIDTH)));
    const batches = await this.manager.query<Batch[]>(
      `SELECT DISTINCT ON (id) id, first_index::float8, commitments FROM unnest($2::bigint[]) low, LATERAL (
         (SELECT * FROM consents.log_batches WHERE organization_id = $1 AND first_index <= low
          ORDER BY first_index DESC LIMIT 1)
         UNION ALL
         (SELECT * FROM consents.log_batches WHERE organization_id = $1 AND first_index > low
            AND first_index < low + ${STORED_WIDTH} ORDER BY first_index LIMIT ${STORED_WIDTH})
       ) batch`,
      [this.organizationId, [...starts]],
    );
    const leaves = new Map<number, Buffer>();
    for (const batch of batches) {
      let index = batch.first_index;
      for (const leaf of leavesOf(batch)) leaves.set(index++, leaf);
    }
    return leaves;
  }
}
