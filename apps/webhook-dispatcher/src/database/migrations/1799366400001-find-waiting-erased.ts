import type { MigrationInterface, QueryRunner } from 'typeorm';

export class FindWaitingErased1799366400001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE INDEX deliveries_erased_and_waiting ON webhooks.deliveries (created_at)
      WHERE erasure = 'due' AND status = 'pending'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX webhooks.deliveries_erased_and_waiting');
  }
}
