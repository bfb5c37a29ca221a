import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MeasureTheCatalogue1798848000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Reading one field of a content unpacks all of its texts. Generated, so that they hold for older replicas too.
      ALTER TABLE consents.catalogue_items
        ADD bytes integer GENERATED ALWAYS AS (octet_length(content::text)) STORED,
        ADD created_at text COLLATE "C" GENERATED ALWAYS AS (content->>'created_at') STORED,
        ADD lifetime_days integer GENERATED ALWAYS AS ((content->>'lifetime_days')::integer) STORED;
      ALTER TABLE consents.purpose_versions
        ADD bytes integer GENERATED ALWAYS AS (octet_length(content::text)) STORED,
        ADD hash text GENERATED ALWAYS AS (content->>'hash') STORED;

      -- Former names count now, so each purpose's rule is compared again.
      UPDATE consents.count_progress SET catalogue_revision = NULL;
    `);
    // A tally that is larger than any is now could not be read to be taken out. Its organization is counted anew.
    const oversized = 'SELECT organization_id FROM consents.user_tallies WHERE octet_length(lines) > 4000000';
    for (const table of ['count_progress', 'standing_counts', 'daily_counts', 'user_tallies'])
      await runner.query(`DELETE FROM consents.${table} WHERE organization_id IN (${oversized})`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.catalogue_items DROP bytes, DROP created_at, DROP lifetime_days;
      ALTER TABLE consents.purpose_versions DROP bytes, DROP hash;
    `);
  }
}
