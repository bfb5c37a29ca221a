import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateLinkTemplates1798761600001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.link_templates (
        id text COLLATE "C" PRIMARY KEY,
        organization_id text NOT NULL,
        sealed text NOT NULL,
        kept_until timestamptz NOT NULL
      );
      CREATE INDEX link_templates_expiring ON consents.link_templates (kept_until);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE consents.link_templates');
  }
}
