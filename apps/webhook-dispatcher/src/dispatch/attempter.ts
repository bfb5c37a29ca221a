import { Turns } from '@assent/batching';
import { Supervisor } from '@assent/loops';
import { Injectable } from '@nestjs/common';
import { type Destination, attemptAt } from '../destinations/destination';
import { type Outcome, type Sent, outcomeWhileSetAside } from '../destinations/outcome.rules';
import { DEFAULT_RETRY_SCHEDULE_SECONDS } from '../destinations/retry.rules';
import type { DueDelivery } from '../lanes/lanes.repository';
import { MAX_KEY_BYTES } from '../outbound/flatten.rules';
import { Sender, bodyFor } from '../outbound/sender';
import { haltFor } from '../outbound/sent.rules';
import { type StoredChange, payloadOf } from '../packing/body.rules';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { AttemptsRepository } from './attempts.repository';
import type { ByteBudget, Share } from './byte-budget';
import { tracedAttempt } from './trace';

export const DELIVERY_LOOP = 'webhook delivery';

/** The limits on events and statuses keep every change within this. */
const CHANGE_BYTES = 1024 * 1024;
/** A socket with its buffers. */
const REQUEST_BYTES = 16 * 1024;

export interface Errand {
  delivery: DueDelivery;
  /** It may be why a dispatcher ended. */
  isSuspect: boolean;
  budget: ByteBudget;
  /** The webhook as it is now, or `undefined` if no attempt may start. */
  current: () => WebhookRow | undefined;
}

interface Started {
  webhook: WebhookRow;
  outcome: Outcome | Promise<Outcome>;
}

/** Each request holds its own copy of the webhook's headers, and keeps the row that they came from. */
const bytesBesideBody = ({ sealed_secrets, oauth }: WebhookRow): number =>
  REQUEST_BYTES + 3 * sealed_secrets.length + (oauth ? 2 * JSON.stringify(oauth).length : 0);

const failure = (error: string): Outcome['attempt'] => ({
  ...{ started_at: new Date().toISOString(), duration_ms: 0 },
  ...{ succeeded: false, status: null, error, response: null },
});

/** Makes one attempt at a delivery, within a budget of memory. */
@Injectable()
export class Attempter {
  private readonly suspects = new Turns();

  constructor(
    private readonly attempts: AttemptsRepository,
    private readonly sender: Sender,
    private readonly supervisor: Supervisor,
  ) {}

  /** Gives nothing if no attempt was made. */
  async attempt(errand: Errand): Promise<{ webhook: WebhookRow; outcome: Outcome } | undefined> {
    const webhook = errand.current();
    if (!webhook) return undefined;

    // A body's size shows only when it is built, so room is taken for the largest.
    const share = await errand.budget.take(CHANGE_BYTES + (webhook.flatten ? MAX_KEY_BYTES : 0));
    try {
      const started = await (errand.isSuspect ? this.startAlone(errand, share, webhook) : this.start(errand, share));
      return started && { webhook: started.webhook, outcome: await started.outcome };
    } finally {
      share.resize(0);
    }
  }

  /** Only the start is supervised. Waiting for a receiver ends no process, and a kill meanwhile is no fault of its. */
  private async startAlone(errand: Errand, share: Share, webhook: WebhookRow): Promise<Started | undefined> {
    let started: Started | undefined;
    const setAside = failure('Set aside, since it may have stopped the dispatcher. It will be tried again.');
    await this.suspects.take('', () =>
      this.supervisor.run({
        loop: DELIVERY_LOOP,
        items: [errand.delivery],
        keyOf: ({ id }) => id,
        work: async () => (started = await this.start(errand, share)),
        setAside: (delivery) => (started = { webhook, outcome: outcomeWhileSetAside(delivery, setAside) }),
      }),
    );
    return started;
  }

  private async start({ delivery, current }: Errand, share: Share): Promise<Started | undefined> {
    const stored = current() && (delivery.body ? delivery : await this.attempts.changeOf(delivery));
    const webhook = current();
    if (!stored || !webhook) return undefined;

    const body = readBody(webhook, stored);
    share.resize((body?.length ?? 0) + bytesBesideBody(webhook));
    return { webhook, outcome: attemptAt(this.destinationOf(webhook, delivery), delivery, body) };
  }

  private destinationOf(webhook: WebhookRow, delivery: DueDelivery): Destination<Buffer | undefined> {
    const { id, sequence } = delivery;
    return {
      scheduleSeconds: webhook.retry_schedule_seconds ?? DEFAULT_RETRY_SCHEDULE_SECONDS,
      send: async (body): Promise<Sent> => {
        if (!body) return { attempt: failure('The stored payload cannot be read') };
        const sent = await tracedAttempt(webhook.id, delivery, (trace) =>
          this.sender.send(webhook, { id, sequence, body, trace }),
        );
        return Object.assign(sent, { halt: haltFor(sent, Date.now()) });
      },
    };
  }
}

/** A delivery whose row is damaged fails like any other, and so ends up dead, where an operator sees it. */
function readBody(webhook: WebhookRow, stored: StoredChange): Buffer | undefined {
  const payload = payloadOf(stored);
  try {
    return payload ? bodyFor(webhook, payload) : undefined;
  } catch {
    return undefined;
  }
}
