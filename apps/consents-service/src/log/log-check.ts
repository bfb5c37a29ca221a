import { readByCursor } from '@assent/database';
import type { DataSource, EntityManager } from 'typeorm';
import { NotProved, originOf } from './checkpoint.rules';
import { commitmentOf } from '../history/journal.rules';
import type { ErasedHistoryRow } from '../history/history.entity';
import type { ErasureEntry } from '../history/history-statements';
import { type Batch, LogTree, leavesOf } from './log-tree';
import { findLog, lockLog } from './log.repository';
import { type Kept, type Report, checkTree, headOf, walkTree } from './check-tree';
import { type EntryWithLeaf, UsersCheck, withLeaves } from './check-users';

const SHOWN_PLACES = 10;

export type CheckCounts = UsersCheck['counts'] & { entries: number; erased: number };

/** Rows that belong to nobody, which no organization's check would come across. */
const STRAYS = {
  'entry(s) of no user': 'consents.history WHERE NOT EXISTS (SELECT FROM consents.users WHERE ref = user_ref)',
  'event(s) of no user': 'consents.events WHERE NOT EXISTS (SELECT FROM consents.users WHERE ref = user_ref)',
};

/** Holds the database against its logs, for the command line. It changes nothing, and may run beside live traffic. */
export class LogCheck {
  constructor(private readonly database: DataSource) {}

  async organizations(): Promise<string[]> {
    const tables = ['users', 'logs', 'log_batches'].map((table) => `SELECT organization_id FROM consents.${table}`);
    const query = `SELECT id FROM consents.organizations UNION ${tables.join(' UNION ')} ORDER BY 1`;
    return (await this.database.query<{ id: string }[]>(query)).map(({ id }) => id);
  }

  /** Whose log a checkpoint or a verifier key is of, as its origin says. */
  organizationOf(noteOrKey: string): string | undefined {
    const encoded = /^assent\/([\w.~%!*'()-]+)\//.exec(originOf(noteOrKey))?.[1];
    return encoded && new URLSearchParams(`id=${encoded}`).get('id')?.toString();
  }

  async strays(report: Report): Promise<void> {
    for (const [what, rows] of Object.entries(STRAYS)) {
      const [{ count }] = await this.database.query<[{ count: string }]>(`SELECT count(*) FROM ${rows}`);
      if (count !== '0') report(`The database holds ${count} ${what}.`);
    }
  }

  check(organizationId: string, kept: Kept, report: Report): Promise<CheckCounts> {
    return this.database.transaction('REPEATABLE READ', async (snapshot) => {
      const size = await checkTree(snapshot, organizationId, kept, report);
      const claimed = { inTree: new Uint8Array(size), waiting: new Set<string>() };
      const claim = ({ leaf, index }: EntryWithLeaf, commitment: Buffer): boolean => {
        if (!leaf?.equals(commitment)) return false;
        const name = leaf.toString('base64');
        if (index === null ? claimed.waiting.has(name) : claimed.inTree[index]) return false;
        if (index === null) claimed.waiting.add(name);
        else claimed.inTree[index] = 1;
        return true;
      };
      const users = new UsersCheck(snapshot, organizationId, claim, report);
      await users.run();
      const erased = await erasedLeaves(snapshot, organizationId, claim, report);
      await checkProofFiles(snapshot, organizationId, report);

      const places: (number | 'new')[] = [];
      let [entries, unexplained] = [size, 0];
      const check = (leaf: Buffer, place: number | 'new'): void => {
        const name = leaf.toString('base64');
        if ((place === 'new' ? claimed.waiting.has(name) : claimed.inTree[place]) || erased.has(name)) return;
        if (unexplained++ < SHOWN_PLACES) places.push(place);
      };
      for await (const batch of new LogTree(snapshot, organizationId).batches())
        [...leavesOf(batch)].forEach((leaf, place) => check(leaf, batch.first_index + place));
      const waiting = 'SELECT commitments FROM consents.log_batches WHERE organization_id = $1 AND first_index IS NULL';
      for await (const batch of readByCursor<Batch>(snapshot, waiting, [organizationId])) {
        for (const leaf of leavesOf(batch)) {
          entries++;
          check(leaf, 'new');
        }
      }
      if (unexplained > 0)
        report(
          `${unexplained} entry(s) were changed or removed, and not by an erasure. In the log: ${places.join(', ')}.`,
        );
      return { ...users.counts, entries, erased: erased.size };
    });
  }

  /** Works the stored nodes out again from the leaves, if those are the ones that were signed. */
  async rebuild(organizationId: string): Promise<void> {
    if (!(await findLog(this.database.manager, organizationId))) return;
    await this.database.transaction(async (transaction) => {
      const { checkpoint = '', verifier_keys = [] } = (await lockLog(transaction, organizationId, true)) ?? {};
      const head = headOf(checkpoint, verifier_keys.at(-1) ?? '');
      const tree = new LogTree(transaction, organizationId);
      const { roots } = await walkTree(tree, [head.size], (nodes) => tree.saveNodes(nodes));
      if (!roots.get(head.size)?.equals(head.root))
        throw new NotProved(`The leaves of ${organizationId} are not those that were signed. Restore a backup.`);
    });
  }
}

/** In base64. */
async function erasedLeaves(
  snapshot: EntityManager,
  organizationId: string,
  claim: (row: EntryWithLeaf, commitment: Buffer) => boolean,
  report: Report,
): Promise<Set<string>> {
  const erased = new Set<string>();
  const select = `${withLeaves('erased_history')} WHERE entries.organization_id = $1`;
  const rows = readByCursor<ErasedHistoryRow & EntryWithLeaf>(snapshot, select, [organizationId]);
  for await (const row of rows) {
    if (!claim(row, commitmentOf(row.salt, row.entry))) report('An erasure is recorded that the log does not hold.');
    else for (const leaf of (JSON.parse(row.entry) as ErasureEntry).commitments) erased.add(leaf);
  }
  return erased;
}

/** The log holds a file's ID, and the ID of an upload is made from this hash. */
async function checkProofFiles(snapshot: EntityManager, organizationId: string, report: Report): Promise<void> {
  const files = await snapshot.query<{ id: string }[]>(
    `SELECT DISTINCT named.id FROM consents.events, jsonb_array_elements_text(content->'proofs_id') named (id)
     WHERE organization_id = $1 AND jsonb_typeof(content->'proofs_id') = 'array' AND NOT EXISTS (
       SELECT FROM consents.proofs WHERE organization_id = $1 AND id = named.id AND hash IS NOT DISTINCT FROM (
         SELECT sha256(string_agg(sha256(data), '' ORDER BY position)) FROM consents.proof_chunks WHERE proof_ref = ref))`,
    [organizationId],
  );
  for (const { id } of files) report(`The proof file ${JSON.stringify(id)} was changed or removed.`);
}
