import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateCatalogue1798070400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.organizations
        ADD validate_purpose_id boolean NOT NULL DEFAULT false, ADD catalogue_revision text;

      CREATE TABLE consents.catalogue_items (
        organization_id text NOT NULL,
        kind text NOT NULL,
        id text COLLATE "C" NOT NULL,
        content jsonb NOT NULL,
        is_deleted boolean NOT NULL,
        names jsonb NOT NULL,
        value_ids text[] NOT NULL,
        last_version integer NOT NULL,
        PRIMARY KEY (organization_id, kind, id)
      );

      CREATE TABLE consents.purpose_versions (
        organization_id text NOT NULL,
        purpose_id text COLLATE "C" NOT NULL,
        version integer NOT NULL,
        created_at timestamptz NOT NULL,
        requires_new_consent boolean NOT NULL,
        content json NOT NULL,
        PRIMARY KEY (organization_id, purpose_id, version)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.purpose_versions, consents.catalogue_items;
      ALTER TABLE consents.organizations DROP validate_purpose_id, DROP catalogue_revision;
    `);
  }
}
