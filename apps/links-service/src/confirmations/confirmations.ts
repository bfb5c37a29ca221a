import { randomUUID } from 'node:crypto';
import { Bus } from '@assent/bus';
import {
  CONFIRMATION_SECONDS,
  type ConfirmationRequest,
  type LinkedLetter,
  type QueuedMail,
  type RequestContext,
  type RequestOf,
} from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { TokenLinks } from '../token-links/token-links';

/** The first step of a double opt-in: gives a mail its link, and has both stored with the event. */
@Injectable()
export class Confirmations {
  constructor(
    private readonly links: TokenLinks,
    private readonly bus: Bus,
  ) {}

  /** Anyone can type any address, so the event is pending and holds only grants. It changes nothing by itself. */
  async signUp(
    request: RequestOf<'assent.forms.sign-up'>,
    { requestId, deadline, trace }: RequestContext,
  ): Promise<void> {
    const { organizationId, organizationUserId, form, address, purposes, ip } = request;
    const context: RequestContext = { requestId, deadline, trace, principal: { type: 'link' } };
    const event = {
      id: randomUUID(),
      status: 'pending_approval' as const,
      validation: { type: 'email' },
      regulation: form.regulation,
      user: { organization_user_id: organizationUserId },
      consents: { purposes: purposes.map((purpose) => ({ ...purpose, enabled: true })) },
      source: { type: 'form', form_id: form.id, ip },
    };
    const linked = await this.linked(
      { ...request, options: { brand_id: form.brand_id ?? undefined } },
      event.id,
      context,
    );
    await this.bus.request(
      'assent.confirmations.queue-with-event',
      { organizationId, event, form: { id: form.id, address }, ...linked },
      context,
    );
  }

  async send(request: RequestOf<'assent.confirmations.send'>, context: RequestContext): Promise<QueuedMail> {
    const { organizationId, organizationUserId, id } = request;
    const linked = await this.linked(request, id, context);
    return this.bus.request(
      'assent.confirmations.queue',
      { organizationId, organizationUserId, id, ...linked },
      context,
    );
  }

  async record(request: RequestOf<'assent.confirmations.record'>, context: RequestContext): Promise<ConsentEvent> {
    const { organizationId, event, disableIntegrations } = request;
    const linked = await this.linked(request, event.id, context);
    const queuing = { organizationId, event, disableIntegrations, ...linked };
    return (await this.bus.request('assent.confirmations.queue-with-event', queuing, context)) as ConsentEvent;
  }

  /** In confirm mode, so that a mail scanner that opens it agrees to nothing. */
  private async linked(
    { organizationId, organizationUserId, letter, baseUrl, options }: ConfirmationRequest & { organizationId: string },
    eventId: string,
    context: RequestContext,
  ): Promise<LinkedLetter> {
    const input = {
      ...options,
      organization_user_id: organizationUserId,
      action: 'event.update' as const,
      event: { id: eventId, status: 'confirmed' },
      confirm: true,
      language: letter.language,
      lifetime: options?.lifetime ?? CONFIRMATION_SECONDS,
    };
    return { letter, ...(await this.links.createMailed({ organizationId, input, baseUrl }, context)) };
  }
}
