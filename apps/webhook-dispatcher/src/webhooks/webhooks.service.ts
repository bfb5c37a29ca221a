import { randomUUID } from 'node:crypto';
import {
  type OffsetPage,
  type OffsetQuery,
  type RequestContext,
  type Webhook,
  type WebhookInput,
  type WebhookPatch,
  assertUnchanged,
} from '@assent/contracts';
import { isUuid, offsetPage } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Scheduler } from '../dispatch/scheduler';
import { type Secrets, generateSigningSecret } from '../secrets/signature.rules';
import { DispatcherSettings } from '../settings';
import { present } from './present.rules';
import { DEFAULTS, columnsAfter, secretsAfter } from './webhook-patch.rules';
import { WebhookSecrets } from '../secrets/webhook-secrets';
import { WebhookRow } from './webhook.entity';

const MAX_WEBHOOKS = 100;
const PAGE_SIZE = 50;
const ROTATION_OVERLAP_MS = 24 * 3_600_000;
const MAX_RETIRED_SECRETS = 4;

@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: DataSource,
    private readonly secrets: WebhookSecrets,
    private readonly settings: DispatcherSettings,
    private readonly scheduler: Scheduler,
  ) {}

  async create(organizationId: string, input: WebhookInput): Promise<Webhook> {
    this.assertUrlsAllowed(input);
    const id = randomUUID();
    const secrets = secretsAfter(input, { signing: generateSigningSecret(), retired: [] });
    const row = { ...DEFAULTS, ...columnsAfter(input), id, organization_id: organizationId };

    await this.database.transaction(async (transaction) => {
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.webhooks.${organizationId}`]);
      if ((await transaction.countBy(WebhookRow, { organization_id: organizationId })) >= MAX_WEBHOOKS) {
        throw new AssentError('BadRequest', `An organization may have at most ${MAX_WEBHOOKS} webhooks.`);
      }
      await transaction.insert(WebhookRow, { ...row, sealed_secrets: this.secrets.seal(id, secrets) });
    });
    return { ...(await this.get(organizationId, id)), signing_secret: secrets.signing };
  }

  list(organizationId: string, page: OffsetQuery): Promise<OffsetPage<Webhook>> {
    return offsetPage(this.database.getRepository(WebhookRow), page, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      maxLimit: PAGE_SIZE,
      present: (row) => this.present(row),
    });
  }

  async get(organizationId: string, id: string): Promise<Webhook> {
    return this.present(await this.find(organizationId, id));
  }

  /** With a transaction, the row is locked. */
  async find(organizationId: string, id: string, transaction?: EntityManager): Promise<WebhookRow> {
    const where = { id, organization_id: organizationId };
    const lock = transaction && ({ mode: 'for_no_key_update' } as const);
    const row = isUuid(id) && (await (transaction ?? this.database.manager).findOne(WebhookRow, { where, lock }));
    if (!row) throw notFound('Webhook');
    return row;
  }

  update(organizationId: string, id: string, patch: WebhookPatch, context: RequestContext): Promise<Webhook> {
    this.assertUrlsAllowed(patch);
    return this.change(organizationId, id, patch, (secrets, row) => {
      assertUnchanged(context, this.present(row));
      return secretsAfter(patch, secrets, row);
    });
  }

  async rotateSecret(organizationId: string, id: string): Promise<Webhook> {
    const signing = generateSigningSecret();
    const webhook = await this.change(organizationId, id, {}, (secrets) => {
      const retired = [{ secret: secrets.signing, untilMs: Date.now() + ROTATION_OVERLAP_MS }, ...secrets.retired];
      const stillSigning = retired.filter(({ untilMs }) => untilMs > Date.now()).slice(0, MAX_RETIRED_SECRETS);
      return { ...secrets, signing, retired: stillSigning };
    });
    return { ...webhook, signing_secret: signing };
  }

  async delete(organizationId: string, id: string, context: RequestContext): Promise<Webhook> {
    const webhook = await this.database.transaction(async (transaction) => {
      const shown = this.present(await this.find(organizationId, id, transaction));
      assertUnchanged(context, shown);
      await transaction.delete(WebhookRow, { id });
      return shown;
    });
    this.scheduler.wake();
    return webhook;
  }

  private async change(
    organizationId: string,
    id: string,
    patch: WebhookPatch,
    changeSecrets: (secrets: Secrets, row: WebhookRow) => Secrets,
  ): Promise<Webhook> {
    const changed = await this.database.transaction(async (transaction) => {
      const row = await this.find(organizationId, id, transaction);
      const sealed = this.secrets.seal(row.id, changeSecrets(this.secrets.open(row), row));
      const changes = { ...columnsAfter(patch, row), sealed_secrets: sealed, updated_at: new Date() };
      await transaction.update(WebhookRow, { id }, changes);
      return { ...row, ...changes };
    });
    this.scheduler.wake();
    return this.present(changed);
  }

  private present(row: WebhookRow): Webhook {
    return present(row, this.secrets.headerNames(row), new Date());
  }

  private assertUrlsAllowed({ url, oauth }: WebhookPatch): void {
    for (const [field, value] of Object.entries({ url, 'oauth.token_url': oauth?.token_url })) {
      const problem = value && this.settings.addressGuard.urlProblem(value);
      if (problem) throw invalidField(field, problem);
    }
  }
}
