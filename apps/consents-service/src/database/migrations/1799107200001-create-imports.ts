import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateImports1799107200001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE consents.imports (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        organization_id text NOT NULL,
        status text NOT NULL,
        source text NOT NULL,
        format text NOT NULL,
        file_name text,
        bytes integer NOT NULL,
        options jsonb NOT NULL,
        version integer NOT NULL,
        key_id text,
        preview jsonb,
        undated_hash text,
        progress jsonb NOT NULL,
        counts jsonb NOT NULL,
        warnings jsonb NOT NULL,
        error text,
        lease uuid,
        lease_until timestamptz NOT NULL DEFAULT '-infinity',
        attempts integer NOT NULL,
        keep_until timestamptz,
        created_at timestamptz NOT NULL,
        finished_at timestamptz
      );
      CREATE INDEX imports_in_order ON consents.imports (organization_id, position);
      CREATE INDEX imports_under_way ON consents.imports (position) WHERE status IN ('reading', 'running', 'undoing');
      CREATE INDEX imports_with_data ON consents.imports (organization_id, keep_until) WHERE keep_until IS NOT NULL;

      CREATE TABLE consents.import_chunks (
        import_id uuid NOT NULL,
        start integer NOT NULL,
        data bytea NOT NULL,
        PRIMARY KEY (import_id, start)
      );

      CREATE TABLE consents.import_rows (
        import_id uuid NOT NULL,
        position integer NOT NULL,
        file text,
        line integer NOT NULL,
        id text COLLATE "C" NOT NULL,
        folded text COLLATE "C" NOT NULL,
        enabled boolean,
        at_ms float8,
        suppress text,
        entry json,
        problem text,
        advice text,
        is_doubt boolean,
        text text,
        PRIMARY KEY (import_id, position)
      );
      CREATE INDEX import_rows_by_person ON consents.import_rows (import_id, folded);

      CREATE TABLE consents.import_events (
        position bigint GENERATED ALWAYS AS IDENTITY,
        import_id uuid NOT NULL,
        event_id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        is_own boolean NOT NULL,
        withdraws boolean NOT NULL,
        PRIMARY KEY (event_id, organization_id, import_id),
        FOREIGN KEY (event_id, organization_id) REFERENCES consents.events ON DELETE CASCADE
      );
      CREATE INDEX import_events_in_order ON consents.import_events (import_id, position);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP TABLE consents.import_events, consents.import_rows, consents.import_chunks, consents.imports',
    );
  }
}
