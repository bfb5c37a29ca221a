import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateNotice1799280000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE TABLE consents.notices (organization_id text PRIMARY KEY, settings jsonb NOT NULL)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.notices');
  }
}
