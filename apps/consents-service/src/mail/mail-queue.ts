import { Bus } from '@assent/bus';
import {
  type LinkedLetter,
  type MailOutcome,
  type OutgoingMail,
  type RequestOf,
  type SuppressionReason,
  withLink,
} from '@assent/contracts';
import { reseal, runTogether } from '@assent/database';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DataSource, type EntityManager } from 'typeorm';
import { maySendFrom } from '../brands/sender-domains.rules';
import { ConsentsSettings } from '../settings';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import { CLAIM, RENEW, SETTLE, insertMails } from './mail-statements';
import { MailRow, type NewMail } from './mail.entity';

export const mailsEnded = new Counter({
  name: 'assent_mails_total',
  help: 'Mails, by what became of them',
  labelNames: ['status'],
});

type Heading = Pick<NewMail, 'id' | 'organization_id' | 'type' | 'address'> & Partial<NewMail>;

/** Somebody who was erased may sign up again: that is the one way back. */
export const barsMail = (reasons: SuppressionReason[] = []): boolean => reasons.some((reason) => reason !== 'erased');

/** The mails that wait. They are stored with what causes them, and dispatchers come to fetch them. */
@Injectable()
export class MailQueue implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly suppressions: SuppressionsRepository,
    private readonly settings: ConsentsSettings,
    private readonly bus: Bus,
  ) {}

  onModuleInit(): Promise<void> {
    return reseal(this.database.getRepository(MailRow), 'sealed_link', this.settings.mailVault, ({ id }) => id);
  }

  rowOf(heading: Heading, { letter, url, expiresAt }: LinkedLetter): NewMail {
    const sealed_link = this.settings.mailVault.seal(url, heading.id);
    return {
      user_ref: null,
      form_id: null,
      event_id: null,
      ...heading,
      letter,
      sealed_link,
      expires_at: new Date(expiresAt),
    };
  }

  /** For a mail that changes no user. One that does goes into their `WriteBatch`. */
  add(transaction: EntityManager, mail: NewMail): Promise<void> {
    return runTogether(transaction, insertMails([mail]));
  }

  /** Call it after the commit. */
  announce(): void {
    this.bus.announce('assent.notices.mail-queued', {});
  }

  linkOf({ id, sealed_link }: MailRow): string {
    return this.settings.mailVault.open(sealed_link, id).toString();
  }

  async exchange({ outcomes, holding, room }: RequestOf<'assent.mail-queue.exchange'>): Promise<OutgoingMail[]> {
    await this.settle(outcomes);
    if (holding.length > 0) await this.database.query(RENEW, [holding]);
    if (room === 0) return [];

    const [due] = await this.database.query<[MailRow[]]>(CLAIM, [room]);
    const [outgoing, stopped]: [OutgoingMail[], MailOutcome[]] = [[], []];
    for (const organizationId of new Set(due.map((mail) => mail.organization_id))) {
      const theirs = due.filter((mail) => mail.organization_id === organizationId);
      // Now and not when it was queued, so that a bounce in between counts.
      const reasons = await this.suppressions.reasonsAgainst(
        this.database.manager,
        organizationId,
        theirs.map(({ address }) => address),
      );
      theirs.forEach((mail, index) => {
        const ready = barsMail(reasons[index]) ? 'suppressed' : this.outgoing(mail);
        if (typeof ready === 'string') stopped.push({ id: mail.id, status: ready, retryInMs: 0 });
        else outgoing.push(ready);
      });
    }
    await this.settle(stopped);
    // What is left may be due at once.
    if (stopped.length > 0) this.announce();
    return outgoing;
  }

  private outgoing(mail: MailRow): OutgoingMail | 'failed' {
    const { id, organization_id, letter, failures } = mail;
    let link: string;
    try {
      link = this.linkOf(mail);
    } catch {
      // One damaged row must not stop the others.
      return 'failed';
    }
    // The operator may have withdrawn a domain since the brand took it.
    const from =
      letter.from && maySendFrom(this.settings.senderDomains, organization_id, letter.from) ? letter.from : undefined;
    return {
      id,
      to: mail.address,
      letter: { ...letter, ...withLink(letter, link), from },
      isFromForm: mail.form_id !== null,
      createdAt: mail.created_at.toISOString(),
      failures,
      firstAttemptAt: mail.first_attempt_at?.toISOString() ?? null,
    };
  }

  private async settle(outcomes: MailOutcome[]): Promise<void> {
    if (outcomes.length === 0) return;
    const settled = await this.database.transaction(async (transaction) => {
      const [rows] = await transaction.query<[MailRow[]]>(SETTLE, [
        JSON.stringify(outcomes),
        outcomes.map(({ id }) => id),
      ]);
      for (const { organization_id, address, status } of rows)
        if (status === 'bounced')
          await this.suppressions.add(transaction, organization_id, [{ address, reason: 'bounce' }]);
      return rows;
    });
    for (const { status } of settled) if (status !== 'queued') mailsEnded.inc({ status });
  }
}
