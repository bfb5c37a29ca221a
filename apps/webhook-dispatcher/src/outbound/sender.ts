import type { Attempt } from '@assent/contracts';
import { errorCode, errorMessage } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DispatcherSettings } from '../settings';
import { WebhookSecrets } from '../secrets/webhook-secrets';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { type Sent, isSuccess } from './sent.rules';
import { excerpt } from './excerpt.rules';
import { flatten } from './flatten.rules';
import { type Answer, type Endpoint, HttpClient } from './http-client';
import { OAuthTokens, type Token, type TokenSource } from './oauth-tokens';
import { type Secrets, signatureHeaders } from '../secrets/signature.rules';

export interface Message {
  id: string;
  sequence: number;
  /** From `bodyFor`. */
  body: Buffer;
  /** Sent as `traceparent`. */
  trace?: string;
}

/** What all attempts to a webhook have in common, worked out once. */
interface Target {
  endpoint: Endpoint;
  secrets: Secrets;
  headerValues: string[];
  /** The webhook's own `headers` may have one, and two would make both invalid. */
  hasTraceparent: boolean;
  tokens?: TokenSource;
}

type Post = (token?: Token) => Promise<Answer>;

function describeFailure(error: unknown): string {
  const [code = '', message] = [errorCode(error), errorMessage(error)];
  return excerpt(Buffer.from(message.includes(code) ? message : `${message} (${code})`));
}

/** What a webhook is sent for a change in JSON. As bytes, which wait for a slow receiver outside the heap. */
export function bodyFor(webhook: WebhookRow, payload: string): Buffer {
  return Buffer.from(webhook.flatten ? JSON.stringify(flatten(JSON.parse(payload) as JsonRecord)) : payload);
}

/** Makes one attempt. It never throws: whatever goes wrong is what the attempt reports. */
@Injectable()
export class Sender {
  private readonly targets = new WeakMap<WebhookRow, Target>();

  constructor(
    private readonly http: HttpClient,
    private readonly tokens: OAuthTokens,
    private readonly secrets: WebhookSecrets,
    private readonly settings: DispatcherSettings,
  ) {}

  async send(webhook: WebhookRow, { id, sequence, body, trace }: Message, latest = Infinity): Promise<Sent> {
    const startedAt = new Date();
    const deadline = Math.min(latest, startedAt.getTime() + this.settings.timeoutMs);
    const sentSecrets: string[] = [];
    let answer: Answer | undefined;
    let error: string | null = null;
    try {
      const { endpoint, secrets, headerValues, hasTraceparent, tokens } = this.targetOf(webhook);
      sentSecrets.push(...headerValues);
      const post: Post = (token) => {
        const headers = signatureHeaders(secrets, id, body, Date.now());
        headers.push('webhook-sequence', String(sequence));
        if (trace && !hasTraceparent) headers.push('traceparent', trace);
        if (token) {
          headers.push('authorization', `Bearer ${token.value}`);
          sentSecrets.push(token.value);
        }
        return this.http.post(endpoint, headers, body, deadline);
      };
      answer = await (tokens ? postWithToken(post, tokens, { webhook, id, deadline }) : post());
    } catch (cause) {
      error = describeFailure(cause);
    }

    const attempt: Attempt = {
      started_at: startedAt.toISOString(),
      duration_ms: Date.now() - startedAt.getTime(),
      succeeded: answer !== undefined && isSuccess(webhook, answer.status),
      status: answer?.status ?? null,
      error,
      response: answer ? excerpt(answer.body, sentSecrets) : null,
    };
    return { attempt, retryAfter: answer?.retryAfter };
  }

  private targetOf(webhook: WebhookRow): Target {
    let target = this.targets.get(webhook);
    if (!target) {
      const secrets = this.secrets.open(webhook);
      target = {
        endpoint: this.http.endpoint(webhook.url, { ...secrets.headers, 'content-type': 'application/json' }),
        secrets,
        headerValues: Object.values(secrets.headers ?? {}),
        hasTraceparent: Object.keys(secrets.headers ?? {}).some((name) => name.toLowerCase() === 'traceparent'),
        tokens: webhook.oauth
          ? this.tokens.sourceFor({ ...webhook.oauth, client_secret: secrets.oauthClient })
          : undefined,
      };
      this.targets.set(webhook, target);
    }
    return target;
  }
}

/** A 401 says that the token is bad, so a new one is tried at once. A 403 may mean anything, and waits for the retry. */
async function postWithToken(
  post: Post,
  tokens: TokenSource,
  { webhook, id, deadline }: { webhook: WebhookRow; id: string; deadline: number },
): Promise<Answer> {
  let token = await tokens.get(deadline);
  let answer = await post(token);
  if (answer.status === 401 && !isSuccess(webhook, 401)) {
    tokens.refused(token, id);
    const renewed = await tokens.get(deadline);
    if (renewed !== token) answer = await post((token = renewed));
  }

  if (isSuccess(webhook, answer.status)) tokens.accepted(token, id);
  else if (answer.status === 403) tokens.refused(token, id);
  return answer;
}
