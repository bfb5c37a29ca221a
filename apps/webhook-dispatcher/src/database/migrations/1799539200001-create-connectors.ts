import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateConnectors1799539200001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE webhooks.connectors (
        id uuid PRIMARY KEY,
        organization_id text NOT NULL,
        type text NOT NULL,
        purpose text NOT NULL,
        regulation text NOT NULL,
        list_id text NOT NULL,
        base_url text NOT NULL,
        public_url text NOT NULL,
        sealed_secrets text NOT NULL,
        trust_opt_ins boolean NOT NULL,
        paused boolean NOT NULL,
        paused_reason text,
        problem text,
        waiting_until timestamptz,
        has_fields boolean NOT NULL DEFAULT false,
        set_up_at timestamptz DEFAULT now(),
        compare_at timestamptz NOT NULL DEFAULT now(),
        poll_at timestamptz,
        last_bounce_id integer NOT NULL DEFAULT 0,
        asked_for text,
        comparison jsonb,
        agreed_at timestamptz,
        restored_at timestamptz,
        must_compare boolean NOT NULL DEFAULT false,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX connectors_by_organization ON webhooks.connectors (organization_id);

      CREATE TABLE webhooks.connector_leases (
        connector_id uuid NOT NULL REFERENCES webhooks.connectors ON DELETE CASCADE,
        job text NOT NULL,
        leased_by uuid NOT NULL,
        leased_until timestamptz NOT NULL,
        PRIMARY KEY (connector_id, job)
      );

      CREATE TABLE webhooks.bounce_sources (
        id uuid PRIMARY KEY,
        organization_id text NOT NULL,
        type text NOT NULL,
        secret_hash text NOT NULL,
        subscribe_url text,
        heard_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now()
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE webhooks.bounce_sources, webhooks.connector_leases, webhooks.connectors');
  }
}
