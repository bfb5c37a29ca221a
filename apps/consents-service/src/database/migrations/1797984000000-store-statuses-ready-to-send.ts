import type { MigrationInterface, QueryRunner } from 'typeorm';
import { foldId } from '../../users/user-ids.rules';

const CHUNK = 5000;

export class StoreStatusesReadyToSend1797984000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.organizations ADD user_id_matching text NOT NULL DEFAULT 'exact';

      -- Each user's next write moves them from "ledger" to the new columns, so that no large table is rewritten here.
      ALTER TABLE consents.users
        ALTER ledger DROP NOT NULL, ADD status text, ADD stamps text,
        ADD folded_id text COLLATE "C", ADD is_matched boolean NOT NULL DEFAULT false,
        SET (toast_tuple_target = 8160);
      ALTER TABLE consents.users ALTER status SET STORAGE EXTERNAL, ALTER stamps SET STORAGE EXTERNAL;
      ALTER TABLE consents.user_ids ADD user_key text;

      CREATE TABLE consents.former_ids (
        id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        folded_id text COLLATE "C" NOT NULL,
        user_ref uuid NOT NULL REFERENCES consents.users ON DELETE CASCADE,
        PRIMARY KEY (id, organization_id)
      );

      -- A user's events still show the IDs that they had before a rename.
      INSERT INTO consents.former_ids
      SELECT DISTINCT ON (former_id, users.organization_id) former_id, users.organization_id, former_id, users.ref
      FROM consents.events JOIN consents.users ON users.ref = events.user_ref,
        LATERAL (SELECT content #>> '{user,organization_user_id}' COLLATE "C" AS former_id) named
      WHERE former_id <> users.organization_user_id AND NOT EXISTS (
        SELECT FROM consents.users owner WHERE owner.organization_user_id = former_id AND owner.organization_id = users.organization_id
      )
      ORDER BY former_id, users.organization_id, content->>'updated_at' DESC;
    `);
    await fillFoldedIds(runner, 'users', 'organization_user_id');
    await fillFoldedIds(runner, 'former_ids', 'id');
    await runner.query(`
      CREATE INDEX users_by_folded_id ON consents.users (folded_id, organization_id) WHERE folded_id IS NOT NULL;
      CREATE UNIQUE INDEX users_matched_once
        ON consents.users (coalesce(folded_id, organization_user_id), organization_id) WHERE is_matched;
      CREATE INDEX former_ids_by_folded_id ON consents.former_ids (folded_id, organization_id);
      CREATE INDEX former_ids_by_user ON consents.former_ids (user_ref);
    `);
  }

  down(): Promise<void> {
    return Promise.reject(
      new Error('Statuses in the new form cannot be read by an older release. Restore a backup instead.'),
    );
  }
}

/** PostgreSQL folds by its locale, so this is done here, for the IDs that are not plain lower-case ASCII. */
async function fillFoldedIds(runner: QueryRunner, table: string, column: string): Promise<void> {
  await runner.query(`DECLARE unfolded NO SCROLL CURSOR FOR
    SELECT ctid::text AS address, ${column} AS id FROM consents.${table} WHERE ${column} ~ '[^!-@[-~]'`);
  for (;;) {
    const rows = (await runner.query(`FETCH ${CHUNK} FROM unfolded`)) as { address: string; id: string }[];
    if (rows.length === 0) break;
    await runner.query(
      `UPDATE consents.${table} SET folded_id = given.folded FROM unnest($1::tid[], $2::text[]) given (address, folded)
       WHERE ${table}.ctid = given.address AND ${table}.ctid = ANY($1::tid[]) AND given.folded <> ${column}`,
      [rows.map(({ address }) => address), rows.map(({ id }) => foldId(id))],
    );
  }
  await runner.query('CLOSE unfolded');
}
