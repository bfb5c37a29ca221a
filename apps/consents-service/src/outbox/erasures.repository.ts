import { createHash } from 'node:crypto';
import type { Erasure } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In, MoreThan } from 'typeorm';
import { ErasureRow } from './outbox.entity';

/** Call it once the user's last change is in the outbox. The empty DELETE makes this a writer that a horizon waits for. */
export async function insertErasure(
  transaction: EntityManager,
  organizationId: string,
  userKeys: string[],
  userIds: string[],
): Promise<void> {
  await transaction.query(
    `WITH writing AS (DELETE FROM consents.outbox WHERE false)
       INSERT INTO consents.erasures VALUES (nextval(pg_get_serial_sequence('consents.outbox', 'id')), $1, $2, $3)`,
    [organizationId, userKeys, userIds.map((id) => createHash('sha256').update(id).digest('hex'))],
  );
}

/** Erasures that the dispatcher has yet to carry out on its deliveries. */
@Injectable()
export class ErasuresRepository {
  constructor(private readonly database: DataSource) {}

  async list(after = 0): Promise<Erasure[]> {
    const where = { sequence: MoreThan(after) };
    const rows = await this.database.manager.find(ErasureRow, { where, order: { sequence: 'ASC' }, take: 100 });
    return rows.map((row) => ({
      sequence: row.sequence,
      organizationId: row.organization_id,
      userKeys: row.user_keys,
      userIdHashes: row.user_id_hashes,
    }));
  }

  async remove(sequences: number[]): Promise<void> {
    await this.database.manager.delete(ErasureRow, { sequence: In(sequences) });
  }
}
