import { randomUUID } from 'node:crypto';
import {
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  type Mail,
  type MailDetail,
  type QueuedMail,
  type RequestContext,
  type RequestOf,
  hasScope,
  withLink,
} from '@assent/contracts';
import { cursorPage, isUuid, readCursor } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, LessThan, Raw } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { HeavyReads } from '../database/heavy-reads';
import { principalOf } from '../principals/rights.rules';
import { UsersRepository } from '../users/users.repository';
import { MailQueue } from './mail-queue';
import { AN_HOUR, MailQuotas } from './mail-quotas';
import { MailRow } from './mail.entity';

const TEST = { url: 'https://www.example.com/this-is-only-a-test', lifetimeMs: 3_600_000 };

function present(row: MailRow): Mail {
  const { id, type, status, form_id, event_id, attempt_count } = row;
  return {
    ...{ id, type, status, form_id, event_id, attempt_count },
    to: row.address,
    subject: row.letter.subject,
    last_attempt: row.attempts.at(-1) ?? null,
    created_at: row.created_at.toISOString(),
    expires_at: row.expires_at.toISOString(),
    finished_at: row.finished_at?.toISOString() ?? null,
  };
}

/** What became of each mail. */
@Injectable()
export class MailsService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly queue: MailQueue,
    private readonly quotas: MailQuotas,
  ) {}

  list({ organizationId, query }: RequestOf<'assent.mails.list'>): Promise<CursorPage<Mail>> {
    const { status, to, user_id, $cursor, $limit = DEFAULT_PAGE_SIZE } = query;
    const [before = Number.MAX_SAFE_INTEGER] = readCursor($cursor, 1) ?? [];
    const limit = Math.min($limit, DEFAULT_PAGE_SIZE);
    return this.reads.inTurn(organizationId, async () => {
      const user = user_id === undefined ? undefined : await this.users.find({ organizationId, id: user_id });
      if (user_id !== undefined && !user) return { data: [], limit, cursor: null };
      const where = {
        organization_id: organizationId,
        position: LessThan(before),
        ...(status && { status }),
        ...(user && { user_ref: user.ref }),
        ...(to !== undefined && { address: Raw((column) => `lower(${column}) = lower(:to)`, { to: to.trim() }) }),
      };
      const rows = await this.database.manager.find(MailRow, { where, order: { position: 'DESC' }, take: limit + 1 });
      return cursorPage(rows, { limit, present, sortKey: (row) => [row.position] });
    });
  }

  async get({ organizationId, id }: RequestOf<'assent.mails.get'>, context: RequestContext): Promise<MailDetail> {
    const row = isUuid(id) && (await this.database.manager.findOneBy(MailRow, { id, organization_id: organizationId }));
    if (!row) throw notFound('Mail');
    const { letter, attempts } = row;
    // A key that may write could make the same link.
    const link = row.status === 'outbox' && hasScope(principalOf(context), 'write') ? this.queue.linkOf(row) : null;
    const { text, html } = link ? withLink(letter, link) : letter;
    return { ...present(row), from: letter.from ?? null, reply_to: letter.replyTo ?? null, text, html, link, attempts };
  }

  async test(
    { organizationId, to, letter }: RequestOf<'assent.mails.test'>,
    context: RequestContext,
  ): Promise<QueuedMail> {
    const [id, expiresAt] = [randomUUID(), new Date(Date.now() + TEST.lifetimeMs).toISOString()];
    const mail = this.queue.rowOf(
      { id, organization_id: organizationId, type: 'test', address: to },
      { letter, url: TEST.url, expiresAt },
    );
    await this.database.transaction(async (transaction) => {
      if (!(await this.quotas.takeTest(transaction, organizationId)))
        throw new AssentError('TooManyRequests', `The limit is ${AN_HOUR.tests} test mails in an hour.`);
      await this.queue.add(transaction, mail);
      await recordAct(transaction, organizationId, context, { action: 'mail.tested', targetId: id });
    });
    this.queue.announce();
    return { id, status: 'queued', expires_at: expiresAt };
  }
}
