import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecordUnfinishedWork1798934400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE UNLOGGED TABLE consents.unfinished_work (
        loop text NOT NULL,
        item text NOT NULL,
        batch text[],
        attempts integer NOT NULL DEFAULT 0,
        error text,
        retry_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (loop, item)
      );
      CREATE INDEX unfinished_batches ON consents.unfinished_work (loop) WHERE batch IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.unfinished_work');
  }
}
