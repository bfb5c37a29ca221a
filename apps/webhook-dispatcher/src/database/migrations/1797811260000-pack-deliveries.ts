import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * No delivery is rewritten: older rows keep their `payload` and `attempts`, and are read as they are.
 *
 * An older dispatcher would pass over a gap in the stream, a dependency or a dead delivery that must be waited for. The
 * two renamed columns make its intake and its couriers fail, so that it leaves that work to the new ones.
 */
export class PackDeliveries1797811260000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- In the order in which a running intake takes them.
      LOCK TABLE webhooks.stream_position, webhooks.webhooks, webhooks.deliveries, webhooks.lanes;

      ALTER TABLE webhooks.stream_position RENAME stored_at_ms TO message_time_ms;
      ALTER TABLE webhooks.stream_position ADD low_water bigint NOT NULL DEFAULT 0;
      ALTER TABLE webhooks.set_aside ADD user_key text;

      ALTER TABLE webhooks.deliveries
        ADD user_hash integer,
        ADD erasure text,
        ADD attempt_log text NOT NULL DEFAULT '',
        ADD body bytea,
        ALTER payload SET DEFAULT '',
        SET (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 5000);
      -- It is compressed already.
      ALTER TABLE webhooks.deliveries ALTER body SET STORAGE EXTERNAL;
      -- The hash takes a quarter of the key's room, and a user's rows share one entry.
      CREATE INDEX deliveries_by_user ON webhooks.deliveries (hashtext(user_key)) WHERE erasure IS NULL;
      CREATE INDEX deliveries_to_wipe ON webhooks.deliveries (finished_at)
        WHERE erasure = 'due' AND status <> 'pending';
      CREATE INDEX deliveries_dead_in_lane ON webhooks.deliveries (user_key, webhook_id, sequence)
        WHERE status || '' = 'dead';

      DROP INDEX webhooks.lanes_due;
      ALTER TABLE webhooks.lanes RENAME version TO revision;
      ALTER TABLE webhooks.lanes ADD state text NOT NULL DEFAULT 'open', ADD held_at timestamptz;
      CREATE INDEX lanes_due ON webhooks.lanes (webhook_id, due_at) WHERE state <> 'held';
      CREATE INDEX lanes_resting ON webhooks.lanes (webhook_id, due_at) WHERE state = 'held';
      CREATE INDEX lanes_held ON webhooks.lanes (webhook_id, held_at) WHERE state = 'held';

      CREATE TABLE webhooks.dependencies (
        user_key text COLLATE "C" NOT NULL,
        webhook_id uuid NOT NULL REFERENCES webhooks.webhooks ON DELETE CASCADE,
        sequence bigint NOT NULL,
        awaited_key text COLLATE "C" NOT NULL,
        awaited_through bigint NOT NULL,
        PRIMARY KEY (user_key, webhook_id, sequence, awaited_key)
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
      CREATE INDEX dependencies_by_awaited ON webhooks.dependencies (awaited_key, webhook_id);

      CREATE TABLE webhooks.recoveries (
        webhook_id uuid PRIMARY KEY REFERENCES webhooks.webhooks ON DELETE CASCADE,
        round integer NOT NULL DEFAULT 0,
        probe_at timestamptz NOT NULL DEFAULT now()
      );
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Packed deliveries cannot be unpacked in SQL. Restore a backup instead.'));
  }
}
