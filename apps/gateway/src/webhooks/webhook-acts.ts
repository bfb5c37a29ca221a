import { setTimeout } from 'node:timers/promises';
import { randomUUID } from 'node:crypto';
import { Bus, newContext } from '@assent/bus';
import type { Act, AuditAction, Webhook, WebhookInput, WebhookPatch } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../auth/caller';

const RETRY_AFTER_SECONDS = [1, 2, 5, 15, 60, 300];
const SENDS_DATA = "A webhook is sent users' data.";

/** Whether a filter lets through what it did not before. An empty one lets through everything. */
function widens(before: string[], after: string[] | null | undefined): boolean {
  if (after === undefined || before.length === 0) return false;
  return !after?.length || after.some((value) => !before.includes(value));
}

function sendsMore(webhook: Webhook, { url = webhook.url, paused, event_types, regulations }: WebhookPatch): boolean {
  const resumes = webhook.paused && paused === false;
  return (
    resumes ||
    url !== webhook.url ||
    widens(webhook.event_types, event_types) ||
    widens(webhook.regulations, regulations)
  );
}

/** Changes of webhooks. The dispatcher stores them, and knows neither scopes nor the audit list. */
@Injectable()
export class WebhookActs {
  constructor(
    private readonly bus: Bus,
    private readonly log: Log,
  ) {}

  /** A key that may not read can register a webhook, but not start it. */
  async create(caller: Caller, given: WebhookInput): Promise<Webhook> {
    const isHeldBack = !caller.may('read') && !given.paused;
    if (isHeldBack) caller.warn('webhook_paused');
    const webhook = await caller.ask('assent.webhooks.create', {
      input: isHeldBack ? { ...given, paused: true } : given,
    });
    return this.audited(caller, 'webhook.created', webhook);
  }

  async update(caller: Caller, id: string, given: WebhookPatch): Promise<Webhook> {
    let patch = given;
    if (!caller.may('read')) {
      if (sendsMore(await caller.ask('assent.webhooks.get', { id }), given)) caller.require('read', SENDS_DATA);
      // Repeating these could undo a change that somebody made meanwhile.
      patch = { ...given, url: undefined, paused: given.paused || undefined };
    }
    const webhook = await caller.ask('assent.webhooks.update', { id, patch });
    return this.audited(caller, 'webhook.updated', webhook, Object.keys(given));
  }

  /** Only the host is recorded: a URL's path or query often is the receiver's secret. */
  async audited(caller: Caller, action: AuditAction, webhook: Webhook, fields?: string[]): Promise<Webhook> {
    const details = { host: new URL(webhook.url).host, paused: webhook.paused, fields };
    await this.record(caller, { action, targetId: webhook.id, details });
    return webhook;
  }

  /** The act is done, so its answer goes out even if the entry must wait for the consents service to come back. */
  async record({ organizationId, principal }: Caller, act: Act): Promise<void> {
    const request = { organizationId, id: randomUUID(), act };
    const attempt = async ([seconds, ...later]: number[]): Promise<void> => {
      try {
        await this.bus.request('assent.audit.record', request, { ...newContext(), principal });
      } catch (err) {
        if (seconds !== undefined) void setTimeout(seconds * 1000, later, { ref: false }).then(attempt);
        else
          this.log.error(
            { organization_id: organizationId, key_id: principal?.keyId, ...act, err },
            'Could not audit an act',
          );
      }
    };
    await attempt(RETRY_AFTER_SECONDS);
  }
}
