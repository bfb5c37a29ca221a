import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateConsents1797724800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.organizations (
        id text PRIMARY KEY,
        name text NOT NULL,
        public_key text NOT NULL UNIQUE,
        allowed_redirect_hosts text[] NOT NULL,
        confirm_links boolean NOT NULL,
        allow_unauthenticated_sync boolean NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL
      );

      CREATE TABLE consents.api_keys (
        id text PRIMARY KEY,
        organization_id text NOT NULL REFERENCES consents.organizations,
        name text NOT NULL,
        secret_hash bytea NOT NULL,
        created_at timestamptz NOT NULL,
        revoked_at timestamptz
      );
      CREATE INDEX api_keys_by_organization ON consents.api_keys (organization_id);

      CREATE TABLE consents.secrets (
        organization_id text NOT NULL REFERENCES consents.organizations,
        id text NOT NULL,
        name text NOT NULL,
        description text,
        sealed_value text NOT NULL,
        algorithms text[],
        salt_length integer,
        require_expiration boolean NOT NULL,
        version integer NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        PRIMARY KEY (organization_id, id)
      );

      -- Room on each page lets a change of status stay there, without touching the indexes.
      CREATE TABLE consents.users (
        ref uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        organization_id text NOT NULL,
        id text COLLATE "C" NOT NULL,
        organization_user_id text COLLATE "C",
        user_key text NOT NULL,
        version integer NOT NULL,
        arrivals integer NOT NULL,
        last_received_at timestamptz NOT NULL,
        ledger jsonb NOT NULL,
        edits jsonb NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        UNIQUE (organization_user_id, organization_id)
      ) WITH (fillfactor = 80);
      -- The condition always holds. It keeps a plan made on a near-empty table from finding one user by this index.
      CREATE INDEX users_in_order ON consents.users (organization_id, position) WHERE position > 0;

      CREATE TABLE consents.user_ids (
        id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        user_ref uuid NOT NULL REFERENCES consents.users ON DELETE CASCADE,
        PRIMARY KEY (id, organization_id)
      );
      CREATE INDEX user_ids_by_user ON consents.user_ids (user_ref);

      CREATE TABLE consents.events (
        id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        user_ref uuid NOT NULL REFERENCES consents.users ON DELETE CASCADE,
        created_at timestamptz NOT NULL,
        position integer NOT NULL,
        effective_at timestamptz,
        arrival integer NOT NULL,
        fingerprint text,
        content jsonb NOT NULL,
        PRIMARY KEY (id, organization_id)
      );
      CREATE INDEX events_in_order ON consents.events (user_ref, created_at, position);

      CREATE TABLE consents.outbox (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        change_id uuid NOT NULL DEFAULT gen_random_uuid(),
        type text NOT NULL,
        organization_id text NOT NULL,
        user_key text NOT NULL,
        regulation text,
        request_id text NOT NULL,
        payload text NOT NULL,
        occurred_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        published_late_at timestamptz
      );

      -- Rows come and go all the time, so it is vacuumed by their number, and never locked to be made shorter.
      CREATE TABLE consents.outbox_queue (
        id bigint PRIMARY KEY,
        bytes integer NOT NULL,
        is_repeat boolean NOT NULL
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, vacuum_truncate = false);

      CREATE TABLE consents.relay_state (
        id boolean PRIMARY KEY CHECK (id),
        generation text NOT NULL,
        sequence bigint NOT NULL,
        requeue_after bigint
      );
      INSERT INTO consents.relay_state VALUES (true, 'none', 0, NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.relay_state, consents.outbox_queue, consents.outbox, consents.events, consents.user_ids,
        consents.users, consents.secrets, consents.api_keys, consents.organizations
    `);
  }
}
