import type { StreamedChange } from '@assent/bus';
import type { ChangeEnvelope } from '@assent/contracts';
import type { Statement } from '@assent/database';
import type { DataSource } from 'typeorm';
import { pack } from '../packed-text/packed.rules';

/** The changes go back into the outbox under their old numbers, but not into its queue: the stream has them. */
export function insertRecovered(changes: StreamedChange[]): Statement[] {
  if (changes.length === 0) return [];
  const rows = JSON.stringify(
    changes.map(({ envelope, payload, facts }) => ({
      id: envelope.sequence,
      change_id: envelope.changeId,
      type: envelope.type,
      organization_id: envelope.organizationId,
      user_key: envelope.userKey,
      related_keys: envelope.relatedKeys?.join(),
      regulation: envelope.regulation,
      request_id: envelope.requestId,
      occurred_at: envelope.occurredAt,
      payload: pack(payload),
      bytes: Buffer.byteLength(payload),
      facts,
    })),
  );
  const given = 'json_populate_recordset(NULL::consents.outbox, $1)';
  return [
    [`INSERT INTO consents.outbox OVERRIDING SYSTEM VALUE SELECT * FROM ${given} ON CONFLICT DO NOTHING`, rows],
    [`INSERT INTO consents.recovered_changes SELECT change_id, occurred_at FROM ${given}`, rows],
  ];
}

export class RecoveryRepository {
  constructor(private readonly database: DataSource) {}

  /**
   * The backup knows nothing of the sequences given out after it, and a receiver would drop a new change that reused
   * one. The clock in microseconds is past them all, also after a second restore, and below 2^53 until the year 2255.
   */
  async skipUsedSequences(): Promise<void> {
    await this.database.query(
      `SELECT setval(name, greatest(nextval(name), (extract(epoch FROM clock_timestamp()) * 1000000)::bigint))
       FROM pg_get_serial_sequence('consents.outbox', 'id') name`,
    );
  }

  async streamPosition(): Promise<{ generation: string; sequence: number }> {
    const [row] = await this.database.query<[{ generation: string; sequence: string }]>(
      'SELECT * FROM consents.relay_state',
    );
    return { generation: row.generation, sequence: Number(row.sequence) };
  }

  /** Otherwise the dispatcher would be told that the recovered changes lie on the stream before its own position. */
  async advanceStreamPosition(generation: string, sequence: number): Promise<void> {
    await this.database.query(
      'UPDATE consents.relay_state SET sequence = greatest(sequence, $2) WHERE generation = $1',
      [generation, sequence],
    );
  }

  /** The IDs of those changes that are neither in the backup nor recovered. What left its outbox, it had applied. */
  async lacking(envelopes: ChangeEnvelope[]): Promise<Set<string>> {
    const rows = await this.database.query<{ id: string }[]>(
      `SELECT "changeId" AS id
       FROM json_to_recordset($1) AS change (sequence bigint, "changeId" uuid, "occurredAt" timestamptz)
       WHERE "occurredAt" > (SELECT occurred_until FROM consents.outbox_expiry)
         AND (SELECT change_id FROM consents.outbox WHERE id = sequence) IS DISTINCT FROM "changeId"
         AND (SELECT true FROM consents.recovered_changes WHERE change_id = "changeId") IS NULL`,
      [JSON.stringify(envelopes)],
    );
    return new Set(rows.map(({ id }) => id));
  }

  async unknownOrganizations(ids: string[]): Promise<string[]> {
    const query = 'SELECT unnest($1::text[]) AS id EXCEPT SELECT id FROM consents.organizations';
    return (await this.database.query<{ id: string }[]>(query, [ids])).map(({ id }) => id);
  }
}
