import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSuppressions1799107200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.organizations ADD address_field text NOT NULL DEFAULT 'metadata.email';

      CREATE TABLE consents.suppressions (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        position bigint GENERATED ALWAYS AS IDENTITY,
        organization_id text NOT NULL,
        key text COLLATE "C" NOT NULL,
        reason text NOT NULL,
        import_id uuid,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        UNIQUE (key, organization_id, reason)
      );
      CREATE INDEX suppressions_in_order ON consents.suppressions (organization_id, position);
      CREATE INDEX suppressions_by_import ON consents.suppressions (import_id, position) WHERE import_id IS NOT NULL;

      CREATE TABLE consents.suppression_keys (organization_id text PRIMARY KEY, sealed_key text NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.suppressions, consents.suppression_keys;
      ALTER TABLE consents.organizations DROP address_field;
    `);
  }
}
