import { randomUUID } from 'node:crypto';
import { Bus } from '@assent/bus';
import type { RequestOf } from '@assent/contracts';
import { foldUserId } from '@assent/event-schema';
import { AssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { MailQuotas } from '../mail/mail-quotas';
import { MailQueue } from '../mail/mail-queue';
import { addressFieldOf } from '../users/addresses';
import { UserRow } from '../users/user.entity';
import { LinkRequestRow } from './form.entity';
import { type Recipient, addressFor, userAt } from './recipients';

const LINK_SECONDS = 3600;
const AT_ONCE = 50;

/** They come due again if this replica stops. */
const TAKE = `UPDATE consents.link_requests SET due_at = now() + interval '10 seconds' WHERE id = ANY(ARRAY(
    SELECT id FROM consents.link_requests WHERE due_at <= now() ORDER BY due_at LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
  )) RETURNING *`;

/**
 * Mails people the link to their preferences. A request is only written down, and its user is looked for after the
 * answer has gone, so not even the time that the answer takes can tell whether an address is known.
 */
@Injectable()
export class LinkRequests implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly quotas: MailQuotas,
    private readonly queue: MailQueue,
    private readonly bus: Bus,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'link requests', log, idleMs: 5000, step: () => this.lookUp() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  async add({ organizationId, ...submission }: RequestOf<'assent.forms.request-link'>): Promise<void> {
    await this.database.manager.insert<object>(LinkRequestRow, {
      id: randomUUID(),
      organization_id: organizationId,
      submission,
    });
    this.loop.wake();
  }

  private async lookUp(): Promise<boolean> {
    const { manager } = this.database;
    await manager.delete(LinkRequestRow, { created_at: LessThan(new Date(Date.now() - LINK_SECONDS * 1000)) });
    const [requests] = await this.database.query<[LinkRequestRow[]]>(TAKE);
    for (const request of requests) {
      const { id, organization_id: organizationId, submission } = request;
      const user = await userAt(manager, organizationId, submission.address);
      // Whoever has moved to another address may have left this one to a stranger.
      const isTheirs =
        user && addressFor(user, await addressFieldOf(manager, organizationId)) === foldUserId(submission.address);
      await (isTheirs ? this.answer(request, user) : manager.delete(LinkRequestRow, { id }));
    }
    return requests.length > 0;
  }

  private async answer(
    { id, organization_id: organizationId, submission }: LinkRequestRow,
    user: Recipient,
  ): Promise<void> {
    const { form, address, letter, baseUrl } = submission;
    const input = {
      organization_user_id: user.organization_user_id,
      action: 'preferences' as const,
      regulation: form.regulation,
      purposes_id: form.purposes_id,
      brand_id: form.brand_id ?? undefined,
      language: letter.language,
      lifetime: LINK_SECONDS,
    };
    const link = await this.bus
      .request('assent.links.create-mailed', { organizationId, input, baseUrl })
      .catch((error: unknown) => {
        // Its brand has been deleted since, with its form.
        if (error instanceof AssentError && error.code < 500) return undefined;
        throw error;
      });
    await this.database.transaction(async (transaction) => {
      const { affected } = await transaction.delete(LinkRequestRow, { id });
      const isUser = await transaction.existsBy(UserRow, { ref: user.ref });
      if (!link || !affected || !isUser || !(await this.quotas.takeFor(transaction, organizationId, address))) return;
      const mail = { id, organization_id: organizationId, user_ref: user.ref, form_id: form.id, address };
      await this.queue.add(transaction, this.queue.rowOf({ ...mail, type: 'preferences' }, { letter, ...link }));
    });
    this.queue.announce();
  }
}
