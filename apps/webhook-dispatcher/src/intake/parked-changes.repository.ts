import { keysOf } from '@assent/bus';
import type { Erasure } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { ArrayOverlap, DataSource, type EntityManager, LessThan } from 'typeorm';
import type { ChangeArrival } from './fan-out.rules';
import { ParkedChangeRow } from './parked-change.entity';

@Injectable()
export class ParkedChangesRepository {
  constructor(private readonly database: DataSource) {}

  async park(transaction: EntityManager, { envelope, payload }: ChangeArrival): Promise<void> {
    const { changeId: change_id, sequence } = envelope;
    const row = { change_id, sequence, keys: keysOf(envelope), envelope, payload: Buffer.from(payload) };
    await transaction.createQueryBuilder().insert().into(ParkedChangeRow).values(row).orIgnore().execute();
  }

  /** The user keys under which something is parked. */
  async keys(transaction: EntityManager): Promise<Set<string>> {
    const query = transaction.createQueryBuilder(ParkedChangeRow, 'parked').select('DISTINCT unnest(keys)', 'key');
    return new Set((await query.getRawMany<{ key: string }>()).map(({ key }) => key));
  }

  /** The IDs of some changes that wait behind no other. */
  async firstInLine(except: string[], limit: number): Promise<string[]> {
    const rows = await this.database
      .createQueryBuilder(ParkedChangeRow, 'parked')
      .select('parked.change_id')
      .where('parked.change_id <> ALL(:except)', { except })
      .andWhere(
        `NOT EXISTS (SELECT FROM webhooks.parked_changes earlier
           WHERE earlier.sequence < parked.sequence AND earlier.keys && parked.keys)`,
      )
      .orderBy('parked.sequence')
      .limit(limit)
      .getMany();
    return rows.map(({ change_id }) => change_id);
  }

  /** Gives nothing if another replica or an erasure was first. */
  async take(transaction: EntityManager, change_id: string): Promise<ChangeArrival | undefined> {
    const lock = { mode: 'pessimistic_write' } as const;
    const row = await transaction.findOne(ParkedChangeRow, { where: { change_id }, lock });
    if (!row) return undefined;
    await transaction.delete(ParkedChangeRow, { change_id });
    return { envelope: row.envelope, subject: row.envelope.type, payload: row.payload, sequence: row.sequence };
  }

  /**
   * Deletes an erased user's changes, but not a `user.deleted`, which receivers have yet to hear. Gives the erasures that
   * must wait for one.
   */
  async erase(erasures: Erasure[]): Promise<Erasure[]> {
    const rows = this.database.getRepository(ParkedChangeRow);
    if (!(await rows.exists())) return [];
    const waiting: Erasure[] = [];
    for (const erasure of erasures) {
      const theirs = { keys: ArrayOverlap(erasure.userKeys), sequence: LessThan(erasure.sequence) };
      await rows
        .createQueryBuilder()
        .delete()
        .where(theirs)
        .andWhere(`keys[1] = ANY(:userKeys) AND envelope->>'type' <> 'user.deleted'`, { userKeys: erasure.userKeys })
        .execute();
      if (await rows.existsBy(theirs)) waiting.push(erasure);
    }
    return waiting;
  }
}
