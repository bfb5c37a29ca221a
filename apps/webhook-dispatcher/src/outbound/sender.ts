import type { Attempt } from '@assent/contracts';
import { errorCode, errorMessage } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DispatcherSettings } from '../settings';
import { WebhookSecrets } from '../webhooks/webhook-secrets';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { flatten } from './flatten';
import { type Answer, HttpClient } from './http-client';
import { OAuthTokens } from './oauth-tokens';
import { signatureHeaders } from './signature';

const EXCERPT_BYTES = 512;

export interface Message {
  id: string;
  sequence: number;
  /** The change as JSON. */
  payload: string;
}

export interface Sent {
  attempt: Attempt;
  retryAfter?: string;
}

/** As text that PostgreSQL can store, whatever bytes the receiver sent. */
const excerpt = (bytes: Buffer): string => bytes.toString('utf8', 0, EXCERPT_BYTES).replaceAll('\0', '\ufffd');

function describeFailure(error: unknown): string {
  const [code = '', message] = [errorCode(error), errorMessage(error)];
  return excerpt(Buffer.from(message.includes(code) ? message : `${message} (${code})`));
}

/** Makes one attempt. It never throws: whatever goes wrong is what the attempt reports. */
@Injectable()
export class Sender {
  constructor(
    private readonly http: HttpClient,
    private readonly tokens: OAuthTokens,
    private readonly secrets: WebhookSecrets,
    private readonly settings: DispatcherSettings,
  ) {}

  async send(webhook: WebhookRow, message: Message, latest = Infinity): Promise<Sent> {
    const startedAt = new Date();
    let answer: Answer | undefined;
    let error: string | null = null;
    try {
      answer = await this.post(webhook, message, Math.min(latest, startedAt.getTime() + this.settings.timeoutMs));
    } catch (cause) {
      error = describeFailure(cause);
    }

    const attempt: Attempt = {
      started_at: startedAt.toISOString(),
      duration_ms: Date.now() - startedAt.getTime(),
      succeeded: answer !== undefined && answer.status >= 200 && answer.status < 300,
      status: answer?.status ?? null,
      error,
      response: answer ? excerpt(answer.body) : null,
    };
    return { attempt, retryAfter: answer?.retryAfter };
  }

  private async post(webhook: WebhookRow, { id, sequence, payload }: Message, deadline: number): Promise<Answer> {
    const secrets = this.secrets.open(webhook);
    const body = Buffer.from(webhook.flatten ? JSON.stringify(flatten(JSON.parse(payload) as JsonRecord)) : payload);
    const post = (token?: string): Promise<Answer> => {
      const headers = {
        'content-type': 'application/json',
        'webhook-sequence': String(sequence),
        ...signatureHeaders(secrets, id, body, Date.now()),
        ...(token && { authorization: `Bearer ${token}` }),
      };
      return this.http.post({ url: webhook.url, headers, body, deadline });
    };
    if (!webhook.oauth) return post();

    const client = { ...webhook.oauth, client_secret: secrets.oauthClient };
    const token = await this.tokens.get(client, deadline);
    const answer = await post(token);
    return answer.status === 401 ? post(await this.tokens.get(client, deadline, token)) : answer;
  }
}
