import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ParkChanges1798934400002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE webhooks.parked_changes (
        change_id uuid PRIMARY KEY,
        sequence bigint NOT NULL,
        keys text[] NOT NULL,
        envelope jsonb NOT NULL,
        payload bytea NOT NULL
      );
      CREATE INDEX parked_changes_in_order ON webhooks.parked_changes (sequence);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE webhooks.parked_changes');
  }
}
