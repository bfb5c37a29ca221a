import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ScopeKeysAndAudit1798243200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.api_keys
        ADD COLUMN scopes text[] NOT NULL DEFAULT '{read,write,rewrite,manage}',
        ADD COLUMN last_used_at timestamptz;

      ALTER TABLE consents.secrets ADD COLUMN scopes text[] NOT NULL DEFAULT '{read,write,rewrite}';

      -- No foreign key: checking one would make an erasure wait for whoever has locked the organization's row.
      CREATE TABLE consents.audit (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        organization_id text NOT NULL,
        created_at timestamptz NOT NULL,
        action text NOT NULL,
        actor text NOT NULL,
        key_id text,
        target_id text,
        details jsonb NOT NULL
      );
      CREATE INDEX audit_in_order ON consents.audit (organization_id, position);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.audit;
      ALTER TABLE consents.secrets DROP COLUMN scopes;
      ALTER TABLE consents.api_keys DROP COLUMN scopes, DROP COLUMN last_used_at;
    `);
  }
}
