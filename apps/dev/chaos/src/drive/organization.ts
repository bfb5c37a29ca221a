import { createHmac, randomUUID } from 'node:crypto';
import { Api, type Endpoints } from '@assent/test-stack';
import { Importer } from './importer';

/** More retries than the default, and closer together, so that a run need not wait minutes for the receiver's return. */
const RETRY_SCHEDULE_SECONDS = Array.from({ length: 30 }, (_, index) => Math.round((index + 1) ** 1.6));

/** A running Assent. */
export interface Target {
  endpoints: Endpoints;
  gatewayUrls: string[];
  /** Its `assent`, if that is not this checkout's. */
  command?: string[];
}

export type Matching = 'exact' | 'email';

/** One that is set up for every door, with a webhook for all changes. */
export class Organization {
  readonly secret = { id: 'doors', secret: randomUUID() };
  private webhookId = '';

  private constructor(
    readonly api: Api,
    readonly matching: Matching,
    readonly importer: Importer,
  ) {}

  static async create(
    target: Target,
    matching: Matching,
    receiverUrl: string,
    gatherMs: number,
  ): Promise<Organization> {
    const api = await Api.forNewOrganization(target.endpoints);
    const options = { command: target.command, env: { DATABASE_URL: target.endpoints.DATABASE_URL } };
    const organization = new Organization(api, matching, new Importer(api.organizationId, options, gatherMs));
    await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { user_id_matching: matching });
    await api.ok('POST', '/v1/secrets', { name: 'Links and devices', ...organization.secret });
    organization.webhookId = (await api.addWebhook(receiverUrl, { retry_schedule_seconds: RETRY_SCHEDULE_SECONDS })).id;
    return organization;
  }

  digestOf(userId: string): string {
    return createHmac('sha256', this.secret.secret).update(userId).digest('hex');
  }

  deliveries(): Promise<{ pending: number; dead: number }> {
    return this.api.ok('GET', `/v1/webhooks/${this.webhookId}/health`);
  }
}
