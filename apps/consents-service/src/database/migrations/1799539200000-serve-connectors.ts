import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ServeConnectors1799539200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.connector_watches (
        id uuid PRIMARY KEY,
        organization_id text NOT NULL,
        purpose text NOT NULL,
        regulation text NOT NULL,
        rule text,
        scan_after bigint,
        is_ready boolean NOT NULL DEFAULT false
      );
      CREATE INDEX connector_watches_by_organization ON consents.connector_watches (organization_id);

      -- It has no key, so that a write never waits for a row of it.
      CREATE TABLE consents.contact_news (
        connector_id uuid NOT NULL,
        user_ref uuid,
        heir_ref uuid,
        address text,
        is_demanded boolean NOT NULL DEFAULT false,
        queued_at timestamptz NOT NULL DEFAULT now()
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000, vacuum_truncate = false);
      CREATE INDEX contact_news_in_order ON consents.contact_news (connector_id, queued_at);

      CREATE TABLE consents.contact_users (
        connector_id uuid NOT NULL REFERENCES consents.connector_watches ON DELETE CASCADE,
        key text COLLATE "C" NOT NULL,
        user_ref uuid NOT NULL,
        user_id text NOT NULL,
        is_former boolean NOT NULL,
        present_address text,
        choice text NOT NULL,
        chosen_ms bigint NOT NULL,
        lapses_ms bigint,
        PRIMARY KEY (key, connector_id, user_ref)
      );
      CREATE INDEX contact_users_by_user ON consents.contact_users (user_ref);
      CREATE INDEX contact_users_lapsing ON consents.contact_users (connector_id, lapses_ms) WHERE lapses_ms IS NOT NULL;

      CREATE TABLE consents.contacts (
        connector_id uuid NOT NULL REFERENCES consents.connector_watches ON DELETE CASCADE,
        key text COLLATE "C" NOT NULL,
        position bigint GENERATED ALWAYS AS IDENTITY,
        address text NOT NULL,
        standing text NOT NULL DEFAULT 'unknown',
        user_id text,
        chosen_ms bigint NOT NULL DEFAULT 0,
        is_erased boolean NOT NULL DEFAULT false,
        joined_ms bigint,
        removed_ms bigint,
        left_ms bigint,
        linked_for text,
        linked_at timestamptz,
        revision integer NOT NULL DEFAULT 0,
        priority smallint,
        due_at timestamptz,
        waiting_since timestamptz,
        failures integer NOT NULL DEFAULT 0,
        first_attempt_ms bigint,
        attempted_ms bigint,
        attempt jsonb,
        problem text,
        is_refused boolean NOT NULL DEFAULT false,
        seen_ms bigint,
        difference text,
        is_mended boolean NOT NULL DEFAULT false,
        PRIMARY KEY (connector_id, key)
      ) WITH (fillfactor = 70);
      CREATE INDEX contacts_due ON consents.contacts (connector_id, priority, due_at) WHERE due_at IS NOT NULL;
      CREATE INDEX contacts_differing ON consents.contacts (connector_id, position) WHERE difference IS NOT NULL;
      CREATE INDEX contacts_attempted ON consents.contacts (connector_id, attempted_ms, position)
        WHERE attempted_ms IS NOT NULL;

      -- Triggers, so that imports and older replicas are heard too. Each runs once for a whole batch.
      CREATE FUNCTION consents.note_written_contacts() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.contact_news (connector_id, user_ref)
        SELECT watch.id, ref FROM written JOIN consents.connector_watches watch USING (organization_id)
        WHERE organization_user_id IS NOT NULL;
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_created_contacts AFTER INSERT ON consents.users REFERENCING NEW TABLE AS written
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_written_contacts();
      CREATE TRIGGER note_changed_contacts AFTER UPDATE ON consents.users REFERENCING NEW TABLE AS written
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_written_contacts();

      -- A merge leaves the user's ID with their heir. An erasure leaves it with nobody.
      CREATE FUNCTION consents.note_deleted_contacts() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.contact_news (connector_id, user_ref, address, heir_ref)
        SELECT watch.id, ref, organization_user_id, (
          SELECT user_ref FROM consents.user_ids
          WHERE id = gone.id AND organization_id = gone.organization_id AND user_ref <> gone.ref
        ) FROM gone JOIN consents.connector_watches watch USING (organization_id)
        WHERE organization_user_id IS NOT NULL;
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_deleted_contacts AFTER DELETE ON consents.users REFERENCING OLD TABLE AS gone
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_deleted_contacts();

      CREATE FUNCTION consents.note_lifted_contacts() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.contact_news (connector_id, address)
        SELECT watch.id, key FROM lifted JOIN consents.connector_watches watch USING (organization_id)
        WHERE key LIKE '%@%';
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_lifted_contacts AFTER DELETE ON consents.suppressions REFERENCING OLD TABLE AS lifted
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_lifted_contacts();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION consents.note_written_contacts, consents.note_deleted_contacts, consents.note_lifted_contacts CASCADE;
      DROP TABLE consents.contacts, consents.contact_users, consents.contact_news, consents.connector_watches;
    `);
  }
}
