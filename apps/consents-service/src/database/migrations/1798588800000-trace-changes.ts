import type { MigrationInterface, QueryRunner } from 'typeorm';

export class TraceChanges1798588800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE consents.outbox ADD trace text');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE consents.outbox DROP trace');
  }
}
