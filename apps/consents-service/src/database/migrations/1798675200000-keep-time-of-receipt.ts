import type { MigrationInterface, QueryRunner } from 'typeorm';

export class KeepTimeOfReceipt1798675200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE consents.events ADD received_at timestamptz');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE consents.events DROP received_at');
  }
}
