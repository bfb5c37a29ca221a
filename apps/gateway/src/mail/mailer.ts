import { randomUUID } from 'node:crypto';
import { Bus } from '@assent/bus';
import {
  type ConfirmationInput,
  type Letter,
  MAX_FORM_PURPOSES,
  type MailSetup,
  type NewEvent,
  type QueuedMail,
  type TestMailInput,
  type UserSelector,
} from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { type EventInput, asksForMail, languageOf } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../auth/caller';
import { contextOf } from '../http/request-context';
import { PageMaker } from '../links/page-maker';
import { askedIn, letterOf } from '../links/pages/letters';
import { sampleLetter } from '../links/pages/preview';
import { languagesIn } from '../links/visitor';
import { GatewaySettings } from '../settings';

/** Words the mail that callers of the API ask for. */
@Injectable()
export class Mailer {
  constructor(
    private readonly bus: Bus,
    private readonly pages: PageMaker,
    private readonly settings: GatewaySettings,
  ) {}

  setup(request: FastifyRequest): Promise<MailSetup> {
    return this.bus.request('assent.mail-queue.setup', {}, contextOf(request));
  }

  async assertSetUp(request: FastifyRequest): Promise<void> {
    if ((await this.setup(request)).mode === 'none')
      throw new AssentError(
        'BadRequest',
        'This installation cannot send mail. Its operator must set ASSENT_SMTP_URL and ASSENT_MAIL_FROM.',
      );
  }

  async sendConfirmation(
    caller: Caller,
    named: { id: string; user: UserSelector },
    options: ConfirmationInput,
    request: FastifyRequest,
  ): Promise<QueuedMail> {
    const { event, organizationUserId } = await caller.ask('assent.confirmations.find', named);
    // While no dispatcher runs, the mail can wait for one.
    await this.assertSetUp(request).catch((error: AssentError) => {
      if (error.name !== 'Unavailable') throw error;
    });
    const letter = await this.letterFor(caller, event, {
      ...options,
      languages: options.language ? [options.language] : [],
    });
    const baseUrl = this.settings.baseUrlOf(request);
    return caller.ask('assent.confirmations.send', { id: named.id, organizationUserId, letter, baseUrl, options });
  }

  /** Records an event. If it or its token asks for validation by email, and the organization has that on, with its mail. */
  record(caller: Caller, write: NewEvent, request: FastifyRequest): Promise<Buffer | undefined> {
    const { endUser } = caller;
    const baseUrl = endUser ? endUser.mailed_links_at : asksForMail(write.event) && this.settings.baseUrlOf(request);
    return baseUrl ? this.recordWithMail(caller, write, baseUrl, request) : caller.relay('assent.events.create', write);
  }

  async test(caller: Caller, input: TestMailInput, request: FastifyRequest): Promise<QueuedMail> {
    await this.assertSetUp(request);
    const { to, type = 'confirmation', brand_id: brandId, language, settings: patch = {} } = input;
    const { branding, sheet } = await caller.ask('assent.link-pages.try', {
      patch,
      brandId,
      languages: language ? [language] : [],
    });
    return caller.ask('assent.mails.test', { to: to.trim(), letter: sampleLetter(type, branding, sheet, language) });
  }

  private async recordWithMail(
    caller: Caller,
    write: NewEvent,
    baseUrl: string,
    request: FastifyRequest,
  ): Promise<Buffer | undefined> {
    const { id = randomUUID(), status = 'pending_approval', user, organization_user_id } = write.event;
    if (status === 'confirmed' || !(await caller.ask('assent.organizations.get', {})).send_validation_emails)
      return caller.relay('assent.events.create', write);

    const event = { ...write.event, id, status };
    const organizationUserId = user?.organization_user_id ?? organization_user_id;
    if (organizationUserId === undefined) {
      caller.warn('confirmation_not_sent');
      return caller.relay('assent.events.create', { ...write, event });
    }
    // With a token, the request is the person's own browser's.
    const letter = await this.letterFor(caller, event, {
      fallback: caller.endUser && languagesIn(request.headers['accept-language']),
    });
    return caller.relay('assent.confirmations.record', { ...write, event, organizationUserId, letter, baseUrl });
  }

  /** In the first of: `languages`, the event's own, and `fallback`. */
  private async letterFor(
    caller: Caller,
    event: EventInput,
    { brand_id, languages = [], fallback = [] }: { brand_id?: string; languages?: string[]; fallback?: string[] },
  ): Promise<Letter> {
    const purposes = event.consents?.purposes?.slice(0, MAX_FORM_PURPOSES) ?? [];
    const own = languageOf(event);
    const [frame, names] = await Promise.all([
      this.pages.frameOf(caller.organizationId, brand_id, [...languages, ...(own ? [own] : []), ...fallback]),
      caller.ask('assent.link-pages.names', { purposes: purposes.map(({ id }) => id), vendors: [], preferences: [] }),
    ]);
    return letterOf(frame, 'confirmation', askedIn(frame, purposes, names));
  }
}
