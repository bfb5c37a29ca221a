import { Bus } from '@assent/bus';
import { MAIL_LEASE_MS, type MailOutcome, type MailStatus, type OutgoingMail } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { attemptAt } from '../destinations/destination';
import type { Outcome } from '../destinations/outcome.rules';
import { reportAttempt } from '../destinations/report';
import { Slots } from '../destinations/slots';
import { DispatcherSettings } from '../settings';
import { MailServer } from './mail-server';

const POLL_MS = 1000;
/** Mails held for each connection, so that none runs dry between two exchanges. */
const HELD_PER_SLOT = 3;

function statusOf({ status, refusal }: Outcome): MailStatus {
  if (status === 'dead') return refusal === 'recipient' ? 'bounced' : 'failed';
  return status === 'delivered' ? 'sent' : 'queued';
}

/**
 * Delivers the mail that the consents service has queued. Mail has no order to keep, so it needs no lanes: replicas
 * lease single mails, and those of one that dies come due again. It shares no slot with webhooks.
 */
@Injectable()
export class MailCourier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private readonly slots: Slots;
  private readonly server?: MailServer;
  private readonly held = new Map<string, Promise<void>>();
  /** Kept until the consents service has confirmed them. */
  private readonly outcomes: MailOutcome[] = [];
  private leasedUntil = 0;
  /** Set while the server is in trouble. After it, one mail at a time finds out whether that is over. */
  private haltedUntil?: number;
  private isLeaving = false;

  constructor(
    private readonly bus: Bus,
    private readonly settings: DispatcherSettings,
    private readonly log: Log,
  ) {
    this.server = settings.mail.server && new MailServer(settings.mail.server);
    this.slots = new Slots(settings.mail.concurrency);
    this.loop = new Loop({ name: 'mail delivery', log, idleMs: POLL_MS, step: () => this.exchange() });
  }

  onApplicationBootstrap(): void {
    if (this.settings.mail.setup.mode === 'none') return;
    this.bus.onNotice('assent.notices.mail-queued', () => this.held.size === 0 && this.room > 0 && this.loop.wake());
    this.loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    this.isLeaving = true;
    await Promise.all(this.held.values());
    await this.loop.stop();
    // If this fails, those mails are sent once more.
    if (this.outcomes.length > 0) await this.exchange().catch(() => undefined);
    this.server?.close();
  }

  private get isHalted(): boolean {
    return performance.now() < (this.haltedUntil ?? 0);
  }

  private get room(): number {
    if (this.isLeaving || this.isHalted) return 0;
    const most = this.haltedUntil === undefined ? this.settings.mail.concurrency * HELD_PER_SLOT : 1;
    return Math.max(0, most - this.held.size);
  }

  private async exchange(): Promise<void> {
    const request = { outcomes: [...this.outcomes], holding: [...this.held.keys()], room: this.room };
    const askedAt = performance.now();
    const mails = await this.bus.request('assent.mail-queue.exchange', request);
    this.outcomes.splice(0, request.outcomes.length);
    this.leasedUntil = askedAt + MAIL_LEASE_MS;

    for (const mail of mails.filter(({ id }) => !this.held.has(id))) {
      const delivery = this.slots
        .run(() => this.deliver(mail))
        .then((outcome) => {
          this.held.delete(mail.id);
          if (outcome) this.outcomes.push(outcome);
          this.loop.wake();
        });
      this.held.set(mail.id, delivery);
    }
  }

  /** Gives nothing if the mail may be another replica's by now. */
  private async deliver(mail: OutgoingMail): Promise<MailOutcome | undefined> {
    const { id, failures, firstAttemptAt } = mail;
    if (performance.now() >= this.leasedUntil) return undefined;
    if (!this.server) return { id, status: 'outbox', retryInMs: 0 };
    if (this.isLeaving || this.isHalted) return { id, status: 'queued', retryInMs: 0, isExcused: true };

    const tried = {
      status: 'pending' as const,
      failures,
      first_attempt_at: firstAttemptAt ? new Date(firstAttemptAt) : null,
    };
    const outcome = await attemptAt(this.server, tried, mail);
    reportAttempt(this.log, 'mail', { mail_id: id }, outcome);
    const { attempt, retryInMs, isExcused, halt } = outcome;
    this.haltedUntil = halt?.kind === 'wait' ? performance.now() + halt.forMs : undefined;
    return { id, status: statusOf(outcome), attempt, retryInMs, isExcused };
  }
}
