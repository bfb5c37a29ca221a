import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateBrands1799193600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.brands (
        id text PRIMARY KEY,
        organization_id text NOT NULL,
        name text NOT NULL,
        logo text,
        settings jsonb NOT NULL,
        is_deleted boolean NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL
      );
      CREATE INDEX brands_listed ON consents.brands (organization_id, created_at) WHERE NOT is_deleted;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.brands');
  }
}
