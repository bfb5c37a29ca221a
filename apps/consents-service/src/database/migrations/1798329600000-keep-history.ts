import type { MigrationInterface, QueryRunner } from 'typeorm';

export class KeepHistory1798329600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.users ADD entries integer NOT NULL DEFAULT 0, ADD logged_at timestamptz;

      CREATE TABLE consents.history (
        user_ref uuid NOT NULL,
        received_at timestamptz NOT NULL,
        batch_id uuid NOT NULL,
        position integer NOT NULL,
        place smallint NOT NULL,
        salt bytea NOT NULL,
        entry text NOT NULL,
        PRIMARY KEY (user_ref, received_at, position)
      ) WITH (toast_tuple_target = 8160);
      ALTER TABLE consents.history ALTER entry SET STORAGE EXTERNAL;

      CREATE TABLE consents.erased_history (
        organization_id text NOT NULL,
        batch_id uuid NOT NULL,
        place smallint NOT NULL,
        salt bytea NOT NULL,
        entry text NOT NULL,
        PRIMARY KEY (organization_id, batch_id, place)
      );

      CREATE TABLE consents.log_batches (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        first_index bigint,
        organization_id text NOT NULL,
        commitments bytea NOT NULL
      ) WITH (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0.02);
      ALTER TABLE consents.log_batches ALTER commitments SET STORAGE EXTERNAL;
      CREATE INDEX log_batches_waiting ON consents.log_batches (organization_id, position) WHERE first_index IS NULL;
      CREATE UNIQUE INDEX log_batches_in_order ON consents.log_batches (organization_id, first_index)
        WHERE first_index IS NOT NULL;

      CREATE TABLE consents.log_nodes (
        organization_id text NOT NULL,
        end_index bigint NOT NULL,
        start_index bigint NOT NULL,
        hash bytea NOT NULL,
        PRIMARY KEY (organization_id, end_index, start_index)
      );

      CREATE TABLE consents.logs (
        organization_id text PRIMARY KEY,
        sealed_key text NOT NULL,
        verifier_keys text[] NOT NULL,
        home text NOT NULL,
        checkpoint text NOT NULL
      ) WITH (fillfactor = 50);

      CREATE TABLE consents.history_upgrade (open_until timestamptz PRIMARY KEY);
      INSERT INTO consents.history_upgrade SELECT now() + interval '1 hour' WHERE EXISTS (SELECT FROM consents.users);

      -- A foreign key would cost every write a check. This release deletes a user only once they have no entries.
      -- An older one would leave the log with leaves that nothing accounts for, so during the upgrade it must not.
      CREATE FUNCTION consents.drop_history() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        DELETE FROM consents.history WHERE user_ref = OLD.ref;
        IF FOUND AND EXISTS (SELECT FROM consents.history_upgrade WHERE open_until > now()) THEN
          RAISE EXCEPTION 'Only a release that keeps history can erase or merge this user.';
        END IF;
        RETURN NULL;
      END $$;
      CREATE TRIGGER drop_history AFTER DELETE ON consents.users FOR EACH ROW EXECUTE FUNCTION consents.drop_history();
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Dropping the history would destroy evidence. Restore a backup instead.'));
  }
}
