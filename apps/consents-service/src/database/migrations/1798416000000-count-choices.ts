import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CountChoices1798416000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- It has no key, so that a write never waits for a row of it. It is vacuumed like the outbox's queue.
      CREATE TABLE consents.uncounted_users (
        organization_id text NOT NULL,
        user_ref uuid NOT NULL,
        queued_at timestamptz NOT NULL DEFAULT now()
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000, vacuum_truncate = false);
      CREATE INDEX uncounted_users_in_order ON consents.uncounted_users (organization_id, queued_at);

      -- An organization with no row here is counted from the start, which is how the users of older releases come in.
      CREATE TABLE consents.count_progress (
        organization_id text PRIMARY KEY,
        catalogue_revision text,
        recount_after bigint
      );

      -- No foreign key: an erased user's tally must stay until it has been taken out of the counts.
      CREATE TABLE consents.user_tallies (
        user_ref uuid PRIMARY KEY,
        organization_id text NOT NULL,
        lines text NOT NULL,
        lapses_at timestamptz
      ) WITH (fillfactor = 90);
      CREATE INDEX user_tallies_lapsing ON consents.user_tallies (organization_id, lapses_at) WHERE lapses_at IS NOT NULL;

      CREATE TABLE consents.standing_counts (
        organization_id text NOT NULL,
        regulation text NOT NULL,
        purpose text COLLATE "C" NOT NULL,
        rule text NOT NULL,
        users integer NOT NULL,
        granted integer NOT NULL,
        refused integer NOT NULL,
        lapsed integer NOT NULL,
        PRIMARY KEY (organization_id, purpose, regulation)
      ) WITH (fillfactor = 50);

      CREATE TABLE consents.daily_counts (
        organization_id text NOT NULL,
        regulation text NOT NULL,
        day date NOT NULL,
        purpose text COLLATE "C" NOT NULL,
        source text COLLATE "C" NOT NULL,
        grants integer NOT NULL,
        withdrawals integer NOT NULL,
        first_refusals integer NOT NULL,
        PRIMARY KEY (organization_id, regulation, day, purpose, source)
      ) WITH (fillfactor = 70);

      -- Triggers, so that the writes of an older replica are counted too. Each runs once for a whole batch.
      CREATE FUNCTION consents.note_uncounted() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.uncounted_users SELECT organization_id, ref FROM written;
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_created AFTER INSERT ON consents.users REFERENCING NEW TABLE AS written
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_uncounted();
      CREATE TRIGGER note_changed AFTER UPDATE ON consents.users REFERENCING NEW TABLE AS written
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_uncounted();
      CREATE TRIGGER note_deleted AFTER DELETE ON consents.users REFERENCING OLD TABLE AS written
        FOR EACH STATEMENT EXECUTE FUNCTION consents.note_uncounted();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION consents.note_uncounted CASCADE;
      DROP TABLE consents.daily_counts, consents.standing_counts, consents.user_tallies, consents.count_progress,
        consents.uncounted_users;
    `);
  }
}
