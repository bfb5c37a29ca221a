import { type KeyObject, createPublicKey, randomBytes } from 'node:crypto';
import type { ConsistencyProof, RequestOf } from '@assent/contracts';
import { reseal } from '@assent/database';
import { invalidField } from '@assent/errors';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import { NotProved, type TreeHead, Verifier, keyFromSeed, originOf } from './checkpoint.rules';
import { Frontier, consistencySpans } from './merkle.rules';
import { ConsentsSettings } from '../settings';
import { LogRow } from './log.entity';
import { LogTree, type Node, isStored, leavesOf } from './log-tree';
import { LogRepository, findLog, lockLog } from './log.repository';

export interface OpenLog {
  row: LogRow;
  privateKey: KeyObject;
  verifier: Verifier;
  head: TreeHead;
}

const newOrigin = (organizationId: string): string =>
  `assent/${encodeURIComponent(organizationId)}/${randomBytes(6).toString('hex')}`;

/** Keeps each organization's log: its key, its tree and its last checkpoint. */
@Injectable()
export class LogService implements OnModuleInit {
  /** By origin, the size that this replica last signed. It notices a database that goes back while it runs. */
  private readonly signedSizes = new LRUCache<string, number>({ max: 10_000 });

  constructor(
    private readonly database: DataSource,
    private readonly logs: LogRepository,
    private readonly settings: ConsentsSettings,
  ) {}

  onModuleInit(): Promise<void> {
    const logs = this.database.getRepository(LogRow);
    return reseal(logs, 'sealed_key', this.settings.logVault, (row) => row.organization_id);
  }

  /** As of its last checkpoint. A log begins when it is first needed. */
  async get(organizationId: string): Promise<OpenLog> {
    const { manager } = this.database;
    return this.open((await findLog(manager, organizationId)) ?? (await this.create(organizationId)));
  }

  async consistency({ organizationId, from, to }: RequestOf<'assent.log.consistency'>): Promise<ConsistencyProof> {
    const { size } = (await this.get(organizationId)).head;
    to ??= size;
    if (to > size) throw invalidField('to', `is past the log's size, which is ${size}`);
    if (from > to) throw invalidField('from', `must be at most ${to}`);
    const spans = consistencySpans(from, to);
    const rootOf = await new LogTree(this.database.manager, organizationId).roots(spans);
    return { from, to, proof: spans.map((span) => rootOf(span).toString('base64')) };
  }

  /**
   * Puts committed entries into the tree, and signs it. Nobody sees the checkpoint before it is committed too.
   * Gives whether more is waiting.
   */
  async extend(organizationId: string, { waits }: { waits: boolean }): Promise<boolean> {
    if (!(await findLog(this.database.manager, organizationId))) await this.create(organizationId);
    const signed = await this.database.transaction(async (transaction) => {
      const row = await lockLog(transaction, organizationId, waits);
      return row ? this.signWaiting(transaction, this.open(row)) : undefined;
    });
    if (signed) this.signedSizes.set(signed.origin, signed.size);
    return signed?.isBehind ?? false;
  }

  private async signWaiting(
    transaction: EntityManager,
    { row, privateKey, verifier, head }: OpenLog,
  ): Promise<{ origin: string; size: number; isBehind: boolean } | undefined> {
    const { organization_id } = row;
    const tree = new LogTree(transaction, organization_id);
    const { batches, isBehind } = await tree.waiting();
    if (batches.length === 0) return undefined;

    const frontier = await tree.frontier(head.size);
    if (!frontier.root.equals(head.root))
      throw new NotProved('The stored tree is not the one that was signed last. Run "assent log check".');
    const nodes: Node[] = [];
    const numbered = batches.map((batch) => {
      const first_index = frontier.size;
      for (const leaf of leavesOf(batch)) frontier.append(leaf, (...node) => isStored(node[0]) && nodes.push(node));
      return { ...batch, first_index };
    });
    await tree.number(numbered);
    await tree.saveNodes(nodes);

    // A copy may lack checkpoints that somebody holds. Under a new origin, what it signs contradicts none of them.
    const home = await this.logs.home(transaction);
    const mayFork = home !== row.home || head.size < (this.signedSizes.get(verifier.origin) ?? 0);
    const signer = mayFork ? verifier.renamed(newOrigin(organization_id)) : verifier;
    const verifier_keys = mayFork ? [...row.verifier_keys, signer.toString()] : row.verifier_keys;
    const checkpoint = signer.signCheckpoint(frontier, privateKey);
    await transaction.update(LogRow, { organization_id }, { home, verifier_keys, checkpoint });
    return { origin: signer.origin, size: frontier.size, isBehind };
  }

  /** Only the sealed key is trusted, since anyone with SQL can change the rest of the row. */
  private open(row: LogRow): OpenLog {
    const privateKey = keyFromSeed(this.settings.logVault.open(row.sealed_key, row.organization_id));
    const verifier = new Verifier(originOf(row.checkpoint), createPublicKey(privateKey));
    return { row, privateKey, verifier, head: verifier.openCheckpoint(row.checkpoint) };
  }

  private async create(organizationId: string): Promise<LogRow> {
    const { manager } = this.database;
    const seed = randomBytes(32);
    const privateKey = keyFromSeed(seed);
    const verifier = new Verifier(newOrigin(organizationId), createPublicKey(privateKey));
    const row: LogRow = {
      organization_id: organizationId,
      sealed_key: this.settings.logVault.seal(seed, organizationId),
      verifier_keys: [verifier.toString()],
      home: await this.logs.home(manager),
      checkpoint: verifier.signCheckpoint(new Frontier(), privateKey),
    };
    await manager.createQueryBuilder().insert().into(LogRow).values(row).orIgnore().execute();
    return (await findLog(manager, organizationId)) as LogRow;
  }
}
