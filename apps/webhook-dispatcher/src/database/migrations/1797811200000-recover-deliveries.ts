import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecoverDeliveries1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE webhooks.webhooks
        ADD success_statuses integer[] NOT NULL DEFAULT '{}',
        ADD recover boolean NOT NULL DEFAULT false,
        ADD paused_reason text,
        ADD waiting_until timestamptz;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE webhooks.webhooks DROP success_statuses, DROP recover, DROP paused_reason, DROP waiting_until;
    `);
  }
}
