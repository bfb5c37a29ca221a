import type { MigrationInterface, QueryRunner } from 'typeorm';

export class GiveChoicesAColumn1798761600000 implements MigrationInterface {
  /** Each user's next write fills `choices`, so that no large table is rewritten here. */
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.users ADD choices jsonb, ADD choices_entries integer,
        ADD device_bytes integer NOT NULL DEFAULT 0, ADD repeated_at timestamptz`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.users DROP choices, DROP choices_entries, DROP device_bytes, DROP repeated_at`);
  }
}
