import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CountReasons1799020800000 implements MigrationInterface {
  /** They may be null, since an older replica inserts every column and has no value for these. */
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.daily_counts ADD reason_too_many integer, ADD reason_not_relevant integer,
        ADD reason_never_signed_up integer, ADD reason_other integer
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.daily_counts DROP reason_too_many, DROP reason_not_relevant,
        DROP reason_never_signed_up, DROP reason_other
    `);
  }
}
