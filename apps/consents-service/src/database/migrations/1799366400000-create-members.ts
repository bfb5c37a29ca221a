import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateMembers1799366400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.members (
        id text PRIMARY KEY,
        organization_id text NOT NULL,
        email text COLLATE "C" NOT NULL,
        name text,
        invited_role text,
        claimed_role text,
        issuer text,
        subject text,
        created_at timestamptz NOT NULL,
        last_signed_in_at timestamptz,
        removed_at timestamptz,
        CHECK (coalesce(claimed_role, invited_role) IS NOT NULL)
      );
      CREATE INDEX members_in_order ON consents.members (organization_id, created_at);
      CREATE INDEX members_by_email ON consents.members (lower(email));
      CREATE INDEX members_by_subject ON consents.members (subject);

      CREATE TABLE consents.member_sessions (
        id uuid PRIMARY KEY,
        member_id text NOT NULL REFERENCES consents.members ON DELETE CASCADE,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX member_sessions_by_member ON consents.member_sessions (member_id);

      ALTER TABLE consents.api_keys ADD expires_at timestamptz;
      CREATE TABLE consents.ended_tokens (id text PRIMARY KEY, keep_until timestamptz NOT NULL);
      CREATE INDEX ended_tokens_by_age ON consents.ended_tokens (keep_until);

      CREATE TABLE consents.looks (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        user_ref uuid NOT NULL REFERENCES consents.users ON DELETE CASCADE,
        kind text NOT NULL,
        actor text NOT NULL,
        actor_id text,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
      );
      CREATE INDEX looks_in_order ON consents.looks (user_ref, position);

      -- Both indexes are partial, so a user with no address and an ID in lower case cost them nothing.
      ALTER TABLE consents.users ADD address_hashes bigint[];
      CREATE INDEX users_by_address ON consents.users USING gin (address_hashes) WITH (fastupdate = off)
        WHERE address_hashes IS NOT NULL;
      CREATE INDEX user_ids_in_lower_case ON consents.user_ids (lower(id), organization_id) WHERE id <> lower(id);

      -- The column is filled in the background, so that no large table is rewritten here.
      CREATE TABLE consents.address_upgrade (open_until timestamptz PRIMARY KEY, indexed_until timestamptz);
      INSERT INTO consents.address_upgrade
      SELECT now() + interval '1 day' WHERE EXISTS (SELECT FROM consents.organizations);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.address_upgrade, consents.looks, consents.ended_tokens, consents.member_sessions, consents.members;
      DROP INDEX consents.user_ids_in_lower_case;
      ALTER TABLE consents.users DROP address_hashes;
      ALTER TABLE consents.api_keys DROP expires_at;
    `);
  }
}
