import fc from 'fast-check';
import { Catalogue } from '../catalogue/catalogue.rules';
import { shownPurposes } from '../catalogue/shown-purposes.rules';
import { applyEvent } from '../status/choices.rules';
import { unpack } from '../packed-text/packed.rules';
import { Status } from '../status/status.rules';
import { type CountedEvent, tallyOf } from '../statistics/tally.rules';
import { judge } from './verdict.rules';

const DAY_MS = 86_400_000;
const NAMES = ['news', 'letter'];
const now = Date.now();

const choices = fc.array(
  fc.record({
    id: fc.constantFrom(...NAMES),
    enabled: fc.constantFrom(true, true, false, null),
    version: fc.constantFrom(undefined, 1, 2),
    days: fc.constantFrom(1, 5, 20, 50),
  }),
  { minLength: 1, maxLength: 6 },
);

function catalogueOf(lifetime_days: number | null, requiresNewConsent: boolean) {
  const names = NAMES.map((name) => ({ name, from: new Date(0).toISOString(), until: null }));
  const versions = [
    [1, 0, false],
    [2, now - 10 * DAY_MS, requiresNewConsent],
  ];
  const purpose = { id: 'news', namespaces: { custom: 'letter' }, names, lifetime_days, last_version: 2, versions };
  return new Catalogue({ is_strict: false, purposes: [purpose], preferences: [] });
}

test('under either name, the verdict is what the status shows, and the tally ends where it does', () => {
  const property = fc.property(choices, fc.constantFrom(null, 30), fc.boolean(), (made, lifetime, isMarked) => {
    const [status, catalogue] = [new Status(), catalogueOf(lifetime, isMarked)];
    const events = made.map(({ days, ...purpose }, arrival): CountedEvent => {
      const content = { regulation: 'gdpr', user: {}, consents: { purposes: [purpose] } };
      applyEvent(status, { content, effective_at: new Date(now - days * DAY_MS), arrival });
      return [now - days * DAY_MS, arrival, 'gdpr', null, [purpose], null];
    });
    const [{ enabled, expired }] = JSON.parse(unpack(shownPurposes({ status, catalogue }, 'gdpr', Infinity)));
    const expected = enabled === null ? 'no_choice' : !enabled ? 'refused' : expired ? 'expired' : 'granted';

    const chosen = { purposes: status.entriesIn('gdpr', 'purposes'), channels: [] };
    for (const purpose of NAMES)
      expect(judge(chosen, { purpose, regulation: 'gdpr' }, catalogue, now).reason).toBe(expected);

    const { lines } = tallyOf([['gdpr', chosen.purposes]], events, catalogue, now);
    expect(lines.map(([, , standing]) => standing)).toEqual([expected]);
    const [, , , ...moves] = lines[0];
    expect(moves.at(-1)?.[2] === 'grant').toBe(enabled === true);
    expect(tallyOf([['gdpr', chosen.purposes]], events.toReversed(), catalogue, now).lines).toEqual(lines);
  });
  fc.assert(property, { seed: 19, numRuns: 500 });
});
