import type { Api } from '@assent/test-stack';
import { choicesFor } from '../installation';
import type { Lab } from '../lab';
import { alternate } from '../load';
import { steadied } from '../pace';
import type { Report } from '../report';
import { fill } from './rates';

const PURPOSES = 20;
const LANGUAGES = ['en', 'fr', 'de', 'es'];

/** The costliest kind of catalogue: events use namespaces, wording has changed, grants lapse, and IDs are checked. */
async function addCatalogue(api: Api, used: string[]): Promise<void> {
  const text = (words: string): object => Object.fromEntries(LANGUAGES.map((language) => [language, words.repeat(20)]));
  for (let n = 0; n < PURPOSES; n++) {
    const name = used[n] ?? `purpose-${n}`;
    const purpose = { description: name, details: text('First. '), namespaces: { custom: name }, lifetime_days: 365 };
    await api.ok('POST', '/v1/metadata/purposes', purpose);
    await api.ok('PATCH', `/v1/metadata/purposes/${name}`, { details: text('Second. '), requires_new_consent: true });
  }
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { validate_purpose_id: true });
}

export async function measureCatalogue(lab: Lab, report: Report): Promise<void> {
  report.section('With a catalogue: assent start');
  const [listed, plain, peer] = [await lab.assent('assent start'), await lab.assent('assent start'), await lab.peer()];
  await addCatalogue(listed.api, Object.keys(choicesFor(0)));
  const writes = { peer: peer.writes, plain: plain.writes(), listed: listed.writes() };
  for (const workload of Object.values(writes)) await fill(workload);

  const found = await alternate(writes, steadied(lab.pace));
  report.measurement('c15t writes', found.peer);
  report.measurement('Writes with no catalogue', found.plain);
  report.measurement('Writes with a catalogue', found.listed);
  report.figure('Against c15t: writes with a catalogue', found.listed.perSecond / found.peer.perSecond, {
    atLeast: 3.5,
  });
  report.stored('Events', listed.acknowledged, await listed.storedEvents());
}
