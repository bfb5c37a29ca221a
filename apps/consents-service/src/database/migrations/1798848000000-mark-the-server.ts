import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MarkTheServer1798848000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE UNLOGGED TABLE consents.server_mark (id boolean PRIMARY KEY, mark uuid NOT NULL)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.server_mark');
  }
}
