import { setTimeout as sleep } from 'node:timers/promises';
import { Api, type Endpoints, eventWith, send } from '@assent/test-stack';
import { PEOPLE, PURPOSE_NAMES } from '../histories/invent-catalogue';
import { Catalogue, type CatalogueStep, type NamedChoice } from '../model/catalogue';

const PURPOSES = '/v1/metadata/purposes';
const PAIRS = PEOPLE.flatMap((person) => PURPOSE_NAMES.map((name) => ({ person, name, key: `${person} ${name}` })));

/** The check's `reason`, by person and name. */
type Reasons = Map<string, string>;

/** Plays one history of a catalogue, in an organization of its own. */
export class CataloguePlayer {
  private readonly model = new Catalogue();
  private readonly links = new Map<string, string>();
  private count = 0;

  private constructor(private readonly api: Api) {}

  /** Gives the steps up to the first that the model disagrees with, and why. */
  static async play(endpoints: Endpoints, history: CatalogueStep[]): Promise<string | undefined> {
    const player = new CataloguePlayer(await Api.forNewOrganization(endpoints));
    await player.prepare();
    let reasons: Reasons = new Map();
    for (const [index, step] of history.entries()) {
      const outcome = await player.check(step, reasons);
      if (outcome.problems.length > 0)
        return [...history.slice(0, index + 1).map((each) => `  ${JSON.stringify(each)}`), ...outcome.problems].join(
          '\n',
        );
      ({ reasons } = outcome);
    }
    return undefined;
  }

  private async prepare(): Promise<void> {
    await this.api.ok('PATCH', `/v1/organizations/${this.api.organizationId}`, { allow_unauthenticated_sync: true });
    for (const person of PEOPLE) await this.api.choose(person, { unrelated: true });
    for (const { person, name, key } of PAIRS)
      this.links.set(key, (await this.api.createLink(person, { [name]: false })).url);
  }

  private async check(step: CatalogueStep, before: Reasons): Promise<{ reasons: Reasons; problems: string[] }> {
    const { model } = this;
    const holders = new Map(PURPOSE_NAMES.map((name) => [name, model.holderOf(name)]));
    const isAcceptable = model.apply(step);
    // Which came first must show in their times, to the millisecond.
    await sleep(2);
    const status = await this.perform(step);
    const [reasons, granted] = await Promise.all([this.reasons(), this.grantsInStatuses()]);

    const problems = isAcceptable === status < 300 ? [] : [`The last step was answered with ${status}`];
    for (const { person, name, key } of PAIRS) {
      const reason = reasons.get(key);
      const isSamePurpose = holders.get(name) === model.holderOf(name);
      const isChosen =
        step.do === 'choose' &&
        step.door !== 'late' &&
        step.person === person &&
        model.holderOf(step.name) === model.holderOf(name);
      const wasRefused = before.get(key) === 'refused' && (isSamePurpose || model.hasUsed(person, name));
      if (model.hasRefused(person, name) && (reason !== 'refused' || granted.has(key)))
        problems.push(
          `${person} has refused ${name}, but the check says ${reason}${granted.has(key) ? ', and the status grants it' : ''}`,
        );
      else if (wasRefused && reason === 'granted' && !isChosen)
        problems.push(`${person}'s refusal of ${name} became a grant`);
      else if (isChosen && step.enabled && !['granted', 'expired'].includes(reason ?? ''))
        problems.push(`${person} has just granted ${name}, but it is ${reason}`);
    }
    return { reasons, problems };
  }

  private async perform(step: CatalogueStep): Promise<number> {
    const { api } = this;
    if (step.do === 'choose') return this.choose(step);
    if (step.do === 'rebuild') {
      const { id } = await api.choose(step.person, { unrelated: false });
      return (await api.send('DELETE', `/v1/consents/events/${id}?organization_user_id=${step.person}`)).status;
    }
    const path = `${PURPOSES}/${step.id}`;
    if (step.do === 'delete') return (await api.send('DELETE', path)).status;
    if (step.do === 'reword') {
      const words = { details: `Words ${++this.count}`, requires_new_consent: true, lifetime_days: this.count };
      return (await api.send('PATCH', path, words)).status;
    }
    const namespaces = { custom: step.custom };
    if (step.do === 'rename') return (await api.send('PATCH', path, { namespaces })).status;
    return (await api.send('POST', PURPOSES, { id: step.id, description: 'Mail', details: 'Words', namespaces }))
      .status;
  }

  private async choose({ door, person, name, enabled }: NamedChoice): Promise<number> {
    const { api } = this;
    if (door === 'link')
      return (await send('POST', this.links.get(`${person} ${name}`) as string, 'List-Unsubscribe=One-Click')).status;
    if (door === 'device') {
      const purposes = { enabled: [], disabled: [], [enabled ? 'enabled' : 'disabled']: [name] };
      const event = { type: 'consent.given', user: { organization_user_id: person }, parameters: { purposes } };
      return (await send('POST', `${api.url}/v1/events?key=${api.credentials.public_key}`, event)).status;
    }
    const created_at = door === 'late' ? '2020-01-01' : undefined;
    const event = { organization_user_id: person, created_at, ...eventWith({ [name]: enabled }) };
    return (await api.send('POST', '/v1/consents/events', event)).status;
  }

  private async reasons(): Promise<Reasons> {
    const check = async (purpose: string): Promise<[string, string][]> => {
      const body = { purpose, organization_user_ids: PEOPLE };
      const { data } = await this.api.ok<{ data: { reason: string }[] }>('POST', '/v1/consents/check', body);
      return data.map(({ reason }, index) => [`${PEOPLE[index]} ${purpose}`, reason]);
    };
    return new Map((await Promise.all(PURPOSE_NAMES.map(check))).flat());
  }

  private async grantsInStatuses(): Promise<Set<string>> {
    const grantsOf = async (person: string): Promise<string[]> =>
      Object.entries(await this.api.choicesOf(person)).flatMap(([name, enabled]) =>
        enabled ? `${person} ${name}` : [],
      );
    return new Set((await Promise.all(PEOPLE.map(grantsOf))).flat());
  }
}
