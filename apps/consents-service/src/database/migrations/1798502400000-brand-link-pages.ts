import type { MigrationInterface, QueryRunner } from 'typeorm';

export class BrandLinkPages1798502400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.link_pages (organization_id text PRIMARY KEY, logo text, settings jsonb NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.link_pages');
  }
}
