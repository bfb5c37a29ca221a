import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CopyForRecovery1799625600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.uncopied_rows (
        position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        source text NOT NULL,
        is_deleted boolean NOT NULL,
        row json NOT NULL
      ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000);

      CREATE FUNCTION consents.note_uncopied() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.uncopied_rows (source, is_deleted, row)
        VALUES (TG_TABLE_NAME, TG_OP = 'DELETE', to_json(CASE WHEN TG_OP = 'DELETE' THEN OLD ELSE NEW END));
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_uncopied AFTER INSERT OR UPDATE OR DELETE ON consents.suppressions
        FOR EACH ROW EXECUTE FUNCTION consents.note_uncopied();
      CREATE TRIGGER note_uncopied AFTER INSERT OR UPDATE ON consents.suppression_keys
        FOR EACH ROW EXECUTE FUNCTION consents.note_uncopied();

      CREATE FUNCTION consents.note_uncopied_mail() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO consents.uncopied_rows (source, is_deleted, row) VALUES ('mails', false, CASE
          WHEN NEW.status = 'queued' THEN to_json(NEW)
          ELSE json_build_object('id', NEW.id, 'status', NEW.status, 'finished_at', NEW.finished_at) END);
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_queued AFTER INSERT ON consents.mails
        FOR EACH ROW EXECUTE FUNCTION consents.note_uncopied_mail();
      CREATE TRIGGER note_finished AFTER UPDATE OF status ON consents.mails
        FOR EACH ROW WHEN (OLD.status <> NEW.status) EXECUTE FUNCTION consents.note_uncopied_mail();

      -- A sequence, so that counting makes no write wait for another.
      CREATE SEQUENCE consents.quiet_writes;
      SELECT nextval('consents.quiet_writes');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP SEQUENCE consents.quiet_writes;
      DROP FUNCTION consents.note_uncopied, consents.note_uncopied_mail CASCADE;
      DROP TABLE consents.uncopied_rows;
    `);
  }
}
