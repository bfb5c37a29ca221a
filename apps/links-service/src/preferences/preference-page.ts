import { Bus } from '@assent/bus';
import type { LinkIntent, LinkOutcome, LinkVisit, PreferenceSheet, RequestContext } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { Purpose } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { LinkError, type VerifiedLink } from '../follow/link.rules';
import { changesOn, refusalOfAll } from './changes.rules';

/** How often a save starts over when a withdrawal, or the same form, arrives between its reading and its writing. */
const MAX_ATTEMPTS = 3;

export interface PageVisit extends LinkVisit {
  link: VerifiedLink;
  regulation: string;
  context: RequestContext;
}

/** Shows a person their choices, and records what they change. */
@Injectable()
export class PreferencePage {
  constructor(private readonly bus: Bus) {}

  async follow(visit: PageVisit, intent: LinkIntent): Promise<LinkOutcome> {
    if (intent !== 'submit') return this.show(visit);
    if (!visit.form || visit.form.refusesAll) return this.refuseAll(visit);
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.save(visit);
      } catch (error) {
        if (!(error instanceof AssentError && error.name === 'Conflict')) throw error;
        if (attempt === MAX_ATTEMPTS) return this.show(visit, { wasStale: true });
      }
    }
  }

  private async show(visit: PageVisit, { wasStale = false } = {}): Promise<LinkOutcome> {
    return { state: 'ready', preferences: { sheet: { ...(await this.read(visit)), unlisted: [] }, wasStale } };
  }

  private async save(visit: PageVisit): Promise<LinkOutcome> {
    const { link, form, context } = visit;
    if (!form?.shown) return this.show(visit, { wasStale: true });
    const { id } = form.shown;
    const [sheet, isRepeat] = await Promise.all([
      this.read(visit),
      this.bus.request('assent.events.exists', { organizationId: link.organization.id, id }, context),
    ]);
    const { purposes, wasStale } = changesOn(sheet, form.shown, form.ticks, { isRepeat });
    const saved = await this.record(visit, purposes, { id: isRepeat ? undefined : id, readAtMs: sheet.asOfMs });
    return wasStale ? this.show(visit, { wasStale }) : this.done(visit, saved);
  }

  private async refuseAll(visit: PageVisit): Promise<LinkOutcome> {
    const sheet = await this.read(visit);
    const listed = refusalOfAll(sheet, visit.form?.shown);
    const unlisted = sheet.unlisted.filter((id) => !listed.some((purpose) => purpose.id === id));
    const saved = await this.record(visit, [...listed, ...unlisted.map((id) => ({ id, enabled: false }))]);
    const outcome = this.done(visit, listed);
    // The refusal was saved, though nothing of it may be named.
    return listed.length === 0 && saved.length > 0 ? { ...outcome, choices: undefined } : outcome;
  }

  private done({ link }: PageVisit, purposes: Purpose[]): LinkOutcome {
    return { state: 'done', error: link.warning, choices: { purposes }, preferences: {} };
  }

  private async read({ link, regulation, languages, context }: PageVisit): Promise<PreferenceSheet> {
    const { organization, organizationUserId, kind } = link;
    const request = {
      organizationId: organization.id,
      organizationUserId,
      regulation,
      languages,
      byDigest: kind === 'digest',
    };
    const sheet = await this.bus.request('assent.link-pages.sheet', request, context);
    if (!sheet) throw new LinkError('UNSUPPORTED_ACTION');
    return sheet;
  }

  /** Gives what was stored. With `readAtMs`, nothing is if it would grant what has been withdrawn since. */
  private async record(
    { link, regulation, form, context }: PageVisit,
    purposes: Purpose[],
    { id, readAtMs }: { id?: string; readAtMs?: number } = {},
  ): Promise<Purpose[]> {
    if (purposes.length === 0) return [];
    const event = {
      id,
      user: { organization_user_id: link.organizationUserId },
      regulation,
      consents: { purposes },
      source: { type: 'link', page: 'preferences', ...(!form && { one_click: true }) },
    };
    const unattended = readAtMs === undefined ? undefined : { issuedAtMs: readAtMs };
    const request = { organizationId: link.organization.id, event, unattended };
    return (await this.bus.request('assent.events.create', request, context)).consents.purposes ?? [];
  }
}
