import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateNumericIds1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.numeric_ids (
        organization_id text NOT NULL REFERENCES consents.organizations,
        kind text NOT NULL CHECK (kind IN ('purpose', 'vendor')),
        id text COLLATE "C" NOT NULL,
        numeric_id integer NOT NULL CHECK (numeric_id BETWEEN 1 AND 65535),
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (organization_id, kind, id),
        UNIQUE (organization_id, kind, numeric_id)
      )
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.numeric_ids');
  }
}
