import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateWebhooks1797724800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE webhooks.webhooks (
        id uuid PRIMARY KEY,
        organization_id text NOT NULL,
        url text NOT NULL,
        description text,
        event_types text[] NOT NULL,
        regulations text[] NOT NULL,
        flatten boolean NOT NULL,
        retry_schedule_seconds jsonb,
        oauth jsonb,
        paused boolean NOT NULL,
        sealed_secrets text NOT NULL,
        leased_by uuid,
        leased_until timestamptz,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        updated_at timestamptz NOT NULL DEFAULT clock_timestamp()
      );
      CREATE INDEX webhooks_by_organization ON webhooks.webhooks (organization_id);

      CREATE TABLE webhooks.deliveries (
        id uuid PRIMARY KEY,
        webhook_id uuid NOT NULL REFERENCES webhooks.webhooks ON DELETE CASCADE,
        user_key text COLLATE "C" NOT NULL,
        sequence bigint NOT NULL,
        type text NOT NULL,
        request_id text NOT NULL,
        payload text NOT NULL,
        status text NOT NULL DEFAULT 'pending',
        attempts jsonb NOT NULL DEFAULT '[]',
        attempt_count integer NOT NULL DEFAULT 0,
        failures integer NOT NULL DEFAULT 0,
        first_attempt_at timestamptz,
        due_at timestamptz NOT NULL DEFAULT now(),
        created_at timestamptz NOT NULL DEFAULT now(),
        finished_at timestamptz
      );
      -- These tables are often near empty when a plan is made, and then any index looks as good as another. The
      -- conditions steer each query to the one that is meant for it.
      CREATE INDEX deliveries_in_lane ON webhooks.deliveries (user_key, webhook_id, sequence) WHERE finished_at IS NULL;
      CREATE INDEX deliveries_by_status ON webhooks.deliveries (webhook_id, status, sequence);
      CREATE INDEX deliveries_expiring ON webhooks.deliveries (finished_at) WHERE status IN ('delivered', 'purged');

      -- Rows come and go all the time, so this table is vacuumed by their number and not by its size.
      CREATE TABLE webhooks.lanes (
        user_key text COLLATE "C" NOT NULL,
        webhook_id uuid NOT NULL REFERENCES webhooks.webhooks ON DELETE CASCADE,
        due_at timestamptz NOT NULL DEFAULT now(),
        version integer NOT NULL DEFAULT 0,
        PRIMARY KEY (user_key, webhook_id)
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
      CREATE INDEX lanes_due ON webhooks.lanes (webhook_id, due_at) WHERE version >= 0;

      CREATE TABLE webhooks.stream_position (
        id boolean PRIMARY KEY CHECK (id),
        generation text NOT NULL,
        sequence bigint NOT NULL,
        stored_at_ms bigint NOT NULL
      );
      INSERT INTO webhooks.stream_position VALUES (true, 'none', 0, 0);

      CREATE TABLE webhooks.set_aside (
        generation text NOT NULL,
        sequence bigint NOT NULL,
        subject text NOT NULL,
        reason text NOT NULL,
        payload bytea NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (generation, sequence)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE webhooks.set_aside, webhooks.stream_position, webhooks.lanes, webhooks.deliveries, webhooks.webhooks
    `);
  }
}
