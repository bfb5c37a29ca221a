import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PruneAndCountByHour1799452800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.organizations ADD retention jsonb NOT NULL DEFAULT '{}';

      CREATE TABLE consents.retention_runs (
        organization_id text PRIMARY KEY,
        after_position bigint NOT NULL,
        counts jsonb NOT NULL,
        started_at timestamptz NOT NULL,
        finished_at timestamptz,
        busy_until timestamptz NOT NULL
      );

      -- It may be null, since an older replica inserts every column and has no value for it.
      ALTER TABLE consents.daily_counts ADD quarters jsonb;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.daily_counts DROP quarters;
      DROP TABLE consents.retention_runs;
      ALTER TABLE consents.organizations DROP retention;
    `);
  }
}
