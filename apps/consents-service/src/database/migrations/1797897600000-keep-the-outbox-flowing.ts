import type { MigrationInterface, QueryRunner } from 'typeorm';

export class KeepTheOutboxFlowing1797897600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Older replicas are still writing, and each of their writes starts here. Any other order would deadlock.
      LOCK TABLE consents.users;

      -- The new name stops an older relay, which would publish packed payloads as they are.
      ALTER TABLE consents.relay_state RENAME requeue_after TO requeued_through;

      -- Payloads come compressed, and most then fit beside their row.
      ALTER TABLE consents.outbox
        ADD bytes integer, ADD related_keys text, ADD facts text,
        ALTER payload SET STORAGE EXTERNAL, SET (toast_tuple_target = 8160);

      CREATE TABLE consents.outbox_held (
        id bigint PRIMARY KEY,
        bytes integer NOT NULL,
        keys text[] NOT NULL,
        reason text
      );

      CREATE TABLE consents.outbox_expiry (
        id boolean PRIMARY KEY CHECK (id),
        through bigint NOT NULL,
        occurred_until timestamptz NOT NULL
      );
      INSERT INTO consents.outbox_expiry SELECT true, coalesce(min(id) - 1, 0),
        coalesce((SELECT occurred_at - interval '1 minute' FROM consents.outbox ORDER BY id LIMIT 1), 'epoch')
      FROM consents.outbox;

      CREATE TABLE consents.erasures (
        sequence bigint PRIMARY KEY,
        organization_id text NOT NULL,
        user_keys text[] NOT NULL,
        user_id_hashes text[] NOT NULL
      );

      CREATE TABLE consents.recovered_changes (
        change_id uuid PRIMARY KEY,
        occurred_at timestamptz NOT NULL
      );
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Packed payloads cannot be read by an older release. Restore a backup instead.'));
  }
}
