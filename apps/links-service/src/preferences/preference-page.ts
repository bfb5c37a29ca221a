import { Bus } from '@assent/bus';
import { choicesOf, consentsOf, inEventSizedParts, mergedChoices, withdrawalOf } from '@assent/choices';
import type { LinkIntent, LinkOutcome, PreferenceSheet, RegulationChoices } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { Consents } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { LinkError, type Visit } from '../follow/link.rules';
import { worded } from '../follow/task.rules';
import { FollowUps } from '../results/follow-ups';
import { Results } from '../results/results';
import { changesOn, refusalOfAll } from './changes.rules';

/** How often a save starts over when a withdrawal, or the same form, arrives between its reading and its writing. */
const MAX_ATTEMPTS = 3;

export interface PageVisit extends Visit {
  regulation: string;
  purposesId?: string[];
  brandId?: string;
}

/** Shows a person their choices, and records what they change. */
@Injectable()
export class PreferencePage {
  constructor(
    private readonly bus: Bus,
    private readonly results: Results,
    private readonly followUps: FollowUps,
  ) {}

  async follow(visit: PageVisit, intent: LinkIntent): Promise<LinkOutcome> {
    if (intent !== 'submit') return this.show(visit);
    if (visit.form?.followUp) {
      const { isNarrowed, purposes } = await this.read(visit);
      const listed = isNarrowed ? new Set(purposes.flatMap(({ names }) => names)) : undefined;
      return {
        ...(await this.followUps.follow(visit, visit.form.followUp, {
          regulation: visit.regulation,
          purposes: listed,
        })),
        preferences: {},
      };
    }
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

  private async show(visit: PageVisit, notices: LinkOutcome['preferences'] = {}): Promise<LinkOutcome> {
    return { state: 'ready', preferences: { ...notices, sheet: { ...(await this.read(visit)), unlisted: [] } } };
  }

  private async save(visit: PageVisit): Promise<LinkOutcome> {
    const { link, form, regulation, context } = visit;
    if (!form?.shown) return this.show(visit, { wasStale: true });
    const { id, asOfMs } = form.shown;
    const [sheet, isRepeat] = await Promise.all([
      this.read(visit),
      this.bus.request('assent.events.exists', { organizationId: link.organization.id, id }, context),
    ]);
    const { purposes, ...notices } = changesOn(sheet, form.shown, form.ticks, { isRepeat });
    const isUnchanged = purposes.length === 0;
    const guard = { id: isRepeat ? undefined : id, readAtMs: sheet.asOfMs };
    if (!isUnchanged) await this.record(visit, { regulation, consents: { purposes } }, guard);
    if (notices.wasStale || notices.hadStrayValues) return this.show(visit, notices);

    const result = await this.results.of(
      visit,
      regulation,
      { purposes },
      { sinceMs: isUnchanged ? undefined : asOfMs },
    );
    return { ...result, isUnchanged, preferences: {} };
  }

  /** What the former owner of the ID has granted is refused with the rest, and never named. */
  private async refuseAll(visit: PageVisit): Promise<LinkOutcome> {
    const { regulation, form } = visit;
    const sheet = await this.read(visit, { withRefusals: true });
    const { others = [], refusals = [], unlisted } = sheet;
    const isHere = (each: RegulationChoices): boolean => each.regulation === regulation;

    const listed = { purposes: refusalOfAll(sheet, form?.shown) };
    const theirs = { purposes: unlisted.map((id) => ({ id, enabled: false })) };
    const here = consentsOf(mergedChoices(regulation, listed, theirs, refusals.find(isHere)?.consents));
    let isUnchanged = true;
    for (const all of [{ regulation, consents: here }, ...refusals.filter((each) => !isHere(each))]) {
      for (const part of inEventSizedParts(mergedChoices(all.regulation, all.consents))) {
        const consents = worded(consentsOf(part), isHere(all) ? listed.purposes : []);
        await this.record(visit, { ...all, consents });
        isUnchanged = false;
      }
    }

    const withdrawn = (granted?: Consents): Consents => consentsOf(choicesOf('', granted).map(withdrawalOf));
    const named = consentsOf(mergedChoices(regulation, listed, withdrawn(others.find(isHere)?.consents)));
    return {
      ...(await this.results.of(visit, regulation, named, { sinceMs: form?.shown?.asOfMs ?? sheet.asOfMs })),
      elsewhere: others
        .filter((each) => !isHere(each))
        .map((each) => ({ ...each, consents: withdrawn(each.consents) })),
      isUnchanged,
      preferences: {},
    };
  }

  private async read(
    { link, regulation, purposesId, brandId, languages, context }: PageVisit,
    { withRefusals = false } = {},
  ): Promise<PreferenceSheet> {
    const { organization, organizationUserId, kind } = link;
    const request = {
      organizationId: organization.id,
      organizationUserId,
      regulation,
      languages,
      byDigest: kind === 'digest',
      purposesId,
      brandId,
      withRefusals,
    };
    const sheet = await this.bus.request('assent.link-pages.sheet', request, context);
    if (!sheet) throw new LinkError('UNSUPPORTED_ACTION');
    // A replica of an earlier release ignores the list and the brand, and would refuse more than the link allows.
    if ((sheet.isNarrowed === undefined && purposesId) || (sheet.isBranded === undefined && brandId))
      throw new AssentError('Unavailable', 'The page cannot be narrowed yet.');
    return sheet;
  }

  /** With `readAtMs`, nothing is stored if it would grant what has been withdrawn since. */
  private async record(
    { link, form, context }: PageVisit,
    choices: RegulationChoices,
    { id, readAtMs }: { id?: string; readAtMs?: number } = {},
  ): Promise<void> {
    const event = {
      id,
      user: { organization_user_id: link.organizationUserId },
      ...choices,
      source: { type: 'link', page: 'preferences', ...(!form && { one_click: true }) },
    };
    const unattended = readAtMs === undefined ? undefined : { issuedAtMs: readAtMs };
    await this.bus.request(
      'assent.events.create',
      { organizationId: link.organization.id, event, unattended },
      context,
    );
  }
}
