import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@assent/bus';
import { type OpenedForm, type PageTextKey, isMailAddress } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { LANGUAGE_PATTERN, type JsonRecord } from '@assent/validation';
import { Injectable, type RawBodyRequest } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import type { FastifyRequest } from 'fastify';
import { contextOf } from '../http/request-context';
import { PageMaker } from '../links/page-maker';
import { closedPage, formPage, sentPage } from '../links/pages/form-page';
import { Frame, Look, type Page } from '../links/pages/frame';
import { letterOf } from '../links/pages/letters';
import { languagesIn } from '../links/visitor';
import { GatewaySettings } from '../settings';
import { FormLimits } from './form-limits';
import { PostedForm } from './posted-form.rules';

/** Storing takes a little longer for some addresses than for others. No answer comes sooner than this, which hides that. */
const LEAST_ANSWER_MS = 100;
const LOOPBACK = /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/;

const submissions = new Counter({
  name: 'assent_form_submissions_total',
  help: 'Forms that were sent in, by outcome',
  labelNames: ['outcome'],
});

export interface FormAnswer {
  status: number;
  page: Page;
  retryAfterSeconds?: number;
}

/** Shows a form to anyone, and takes it in. Whatever happens, the answer is a page for a person. */
@Injectable()
export class PublicForms {
  constructor(
    private readonly bus: Bus,
    private readonly pages: PageMaker,
    private readonly limits: FormLimits,
    private readonly settings: GatewaySettings,
  ) {}

  async answer(id: string, request: RawBodyRequest<FastifyRequest>): Promise<FormAnswer> {
    const posted = request.method === 'POST' ? new PostedForm(request.rawBody, request.body) : undefined;
    const { language, lang } = request.query as JsonRecord;
    const asked = [language, lang].filter(
      (each): each is string => typeof each === 'string' && LANGUAGE_PATTERN.test(each),
    );
    const named = posted?.languages.length ? posted.languages : asked;
    const languages = named.length > 0 ? named : languagesIn(request.headers['accept-language']);
    const address = posted && isMailAddress(posted.address) ? posted.address : undefined;
    const soonest = posted && sleep(LEAST_ANSWER_MS);

    let frame = new Frame(new Look(), languages);
    try {
      const opened = await this.bus.request('assent.forms.open', { id, languages, address }, contextOf(request));
      frame = await this.pages.frameOf(opened.organization.id, opened.form.brand_id, languages);
      if (!posted) return { status: 200, page: formPage(frame, { ...opened.form, purposes: opened.purposes }) };
      return await this.take(opened, posted, frame, request);
    } catch (error) {
      if (!(error instanceof AssentError)) throw error;
      if (error.name === 'NotFound') return { status: 404, page: closedPage(frame, 'form_gone_text') };
      return { status: 503, page: closedPage(frame, 'form_busy_text'), retryAfterSeconds: 1 };
    } finally {
      await soonest;
    }
  }

  private async take(
    opened: OpenedForm,
    posted: PostedForm,
    frame: Frame,
    request: FastifyRequest,
  ): Promise<FormAnswer> {
    const { form, organization, purposes } = opened;
    const chosen = posted.chosen(purposes);
    const again = (status: number, problem: PageTextKey, retryAfterSeconds?: number): FormAnswer => {
      submissions.inc({ outcome: { 400: 'invalid', 429: 'limited' }[status] ?? 'failed' });
      const sent = { problem, address: posted.address.slice(0, 254), ticked: chosen.map(({ id }) => id) };
      return { status, page: formPage(frame, { ...form, purposes }, sent), retryAfterSeconds };
    };
    if (!isMailAddress(posted.address)) return again(400, 'form_address_text');
    if (form.type === 'signup' && chosen.length === 0) return again(400, 'form_choose_text');

    if (!posted.isTrapped) {
      const waitSeconds = await this.limits.take(organization.id, request.ip);
      if (waitSeconds > 0) return again(429, 'form_busy_text', waitSeconds);
      try {
        await this.store(opened, posted, frame, request);
      } catch (error) {
        if (!(error instanceof AssentError)) throw error;
        await this.limits.giveBack(organization.id, request.ip);
        return again(503, 'form_busy_text', 1);
      }
    }
    submissions.inc({ outcome: posted.isTrapped ? 'trapped' : 'taken' });
    return { status: 200, page: sentPage(frame) };
  }

  private store(opened: OpenedForm, posted: PostedForm, frame: Frame, request: FastifyRequest): Promise<void> {
    const { form, organization, organizationUserId = posted.address } = opened;
    const submission = {
      organizationId: organization.id,
      form,
      address: posted.address,
      baseUrl: this.baseUrlOf(opened, request),
    };
    if (form.type === 'preferences')
      return this.bus.request(
        'assent.forms.request-link',
        { ...submission, letter: letterOf(frame, 'preferences') },
        contextOf(request),
      );

    const chosen = posted.chosen(opened.purposes);
    const signUp = {
      ...submission,
      organizationUserId,
      purposes: chosen.map((purpose) => posted.wordingOf(purpose)),
      letter: letterOf(
        frame,
        'confirmation',
        chosen.map(({ id, name }) => ({ name: name?.text ?? id, enabled: true })),
      ),
      ip: opened.keepsIp ? request.ip : undefined,
    };
    return this.bus.request('assent.forms.sign-up', signUp, contextOf(request));
  }

  /** A trial on one's own machine may come back on another port. Anywhere else, the visitor's `Host` is not believed. */
  private baseUrlOf({ baseUrl }: OpenedForm, { protocol, host }: FastifyRequest): string {
    const visited = `${protocol}://${host}`;
    return this.settings.publicUrl ?? (LOOPBACK.test(baseUrl) && LOOPBACK.test(visited) ? visited : baseUrl);
  }
}
