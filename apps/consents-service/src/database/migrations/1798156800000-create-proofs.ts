import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateProofs1798156800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.proofs (
        ref uuid PRIMARY KEY,
        organization_id text NOT NULL,
        id text COLLATE "C",
        media_type text,
        size integer,
        chunks integer,
        hash bytea,
        unnamed_since timestamptz,
        UNIQUE (id, organization_id)
      );
      CREATE INDEX proofs_by_organization ON consents.proofs (organization_id, id);
      CREATE INDEX proofs_unnamed ON consents.proofs (unnamed_since) WHERE unnamed_since IS NOT NULL;

      CREATE TABLE consents.proof_chunks (
        proof_ref uuid NOT NULL REFERENCES consents.proofs ON DELETE CASCADE,
        position integer NOT NULL,
        hash bytea NOT NULL,
        data bytea NOT NULL,
        PRIMARY KEY (proof_ref, position)
      );
      -- These file types are compressed already.
      ALTER TABLE consents.proof_chunks ALTER data SET STORAGE EXTERNAL;

      CREATE TABLE consents.proof_uses (
        proof_ref uuid NOT NULL REFERENCES consents.proofs ON DELETE CASCADE,
        user_ref uuid NOT NULL REFERENCES consents.users ON DELETE CASCADE,
        event_id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        PRIMARY KEY (proof_ref, user_ref, event_id)
      );
      CREATE INDEX proof_uses_by_user ON consents.proof_uses (user_ref);

      -- A trigger, so that a file also expires when a replica that knows no proofs deletes its event or user.
      CREATE FUNCTION consents.release_proofs() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        UPDATE consents.proofs SET unnamed_since = now()
        WHERE organization_id = OLD.organization_id
          AND id = ANY(ARRAY(SELECT jsonb_array_elements_text(OLD.content->'proofs_id')));
        RETURN NULL;
      END $$;
      CREATE TRIGGER release_proofs AFTER DELETE ON consents.events
        FOR EACH ROW WHEN (jsonb_typeof(OLD.content->'proofs_id') = 'array') EXECUTE FUNCTION consents.release_proofs();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION consents.release_proofs CASCADE;
      DROP TABLE consents.proof_uses, consents.proof_chunks, consents.proofs;
    `);
  }
}
