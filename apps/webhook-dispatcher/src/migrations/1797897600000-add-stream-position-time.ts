import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddStreamPositionTime1797897600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // No message has the time 0, so a position without one is not trusted, and the stream is read again.
    await runner.query('ALTER TABLE webhooks.stream_position ADD stored_at_ms bigint NOT NULL DEFAULT 0');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE webhooks.stream_position DROP stored_at_ms');
  }
}
