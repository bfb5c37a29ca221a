import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateFormsAndMail1799193600001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE consents.organizations
        ADD COLUMN send_validation_emails boolean NOT NULL DEFAULT false,
        ADD COLUMN keep_sign_up_ip boolean NOT NULL DEFAULT false;

      CREATE TABLE consents.forms (
        id text PRIMARY KEY,
        organization_id text NOT NULL,
        type text NOT NULL,
        name text NOT NULL,
        purposes_id text[] NOT NULL,
        brand_id text REFERENCES consents.brands,
        regulation text NOT NULL,
        base_url text NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL
      );
      CREATE INDEX forms_listed ON consents.forms (organization_id, created_at);

      CREATE TABLE consents.sign_ups (
        event_id text COLLATE "C" NOT NULL,
        organization_id text NOT NULL,
        position bigint GENERATED ALWAYS AS IDENTITY,
        form_id text,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (event_id, organization_id),
        FOREIGN KEY (event_id, organization_id) REFERENCES consents.events ON DELETE CASCADE
      );
      CREATE INDEX sign_ups_listed ON consents.sign_ups (organization_id, position);

      CREATE TABLE consents.mails (
        id uuid PRIMARY KEY,
        position bigint GENERATED ALWAYS AS IDENTITY,
        organization_id text NOT NULL,
        user_ref uuid REFERENCES consents.users ON DELETE CASCADE,
        type text NOT NULL,
        form_id text,
        event_id text,
        address text NOT NULL,
        letter jsonb NOT NULL,
        sealed_link text,
        status text NOT NULL DEFAULT 'queued',
        attempts jsonb NOT NULL DEFAULT '[]',
        attempt_count integer NOT NULL DEFAULT 0,
        failures integer NOT NULL DEFAULT 0,
        first_attempt_at timestamptz,
        due_at timestamptz NOT NULL DEFAULT now(),
        expires_at timestamptz NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        finished_at timestamptz
      );
      CREATE INDEX mails_listed ON consents.mails (organization_id, position);
      CREATE INDEX mails_due ON consents.mails (organization_id, due_at) WHERE status = 'queued';
      CREATE INDEX mails_of_user ON consents.mails (user_ref);
      CREATE INDEX mails_finished ON consents.mails (finished_at) WHERE finished_at IS NOT NULL;

      CREATE TABLE consents.link_requests (
        id uuid PRIMARY KEY,
        organization_id text NOT NULL,
        submission jsonb NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        due_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX link_requests_due ON consents.link_requests (due_at);

      CREATE TABLE consents.mail_quotas (key text COLLATE "C" PRIMARY KEY, times timestamptz[] NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE consents.mail_quotas, consents.link_requests, consents.mails, consents.sign_ups, consents.forms;
      ALTER TABLE consents.organizations DROP COLUMN send_validation_emails, DROP COLUMN keep_sign_up_ip;
    `);
  }
}
