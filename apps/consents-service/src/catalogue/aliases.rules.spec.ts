import fc from 'fast-check';
import { judge } from '../audience/verdict.rules';
import { Ledger } from '../status/ledger.rules';
import { Catalogue } from './catalogue.rules';
import { holdsName, withNames } from './items.rules';
import { hiddenWithdrawals } from './keep-withdrawals.rules';

const IDS = ['A', 'B', 'C'];
const NAMES = ['news', 'letter', 'offers'];

/** A choice under a name, or the names that a purpose has from then on. With `null` it is deleted. */
type Act = [name: string, enabled: boolean | null] | [id: string, names: string[] | null, 'named'];

/** One user and one catalogue. Each act takes a millisecond. */
class Story {
  readonly ledger = new Ledger();
  private readonly purposes = IDS.map((id) => ({ id, names: [], lifetime_days: null, last_version: 0, versions: [] }));
  private nowMs = 0;

  get catalogue() {
    return new Catalogue({ is_strict: false, preferences: [], purposes: this.purposes });
  }

  play(...acts: Act[]) {
    for (const [name, value, isChange] of acts) {
      this.nowMs++;
      if (isChange) this.rename(name, value);
      else this.choose(name, value);
    }
    return this;
  }

  reasonOf(purpose: string) {
    const chosen = { purposes: this.ledger.entries(), channels: [] };
    return judge(chosen, { purpose, regulation: 'gdpr' }, this.catalogue, this.nowMs).reason;
  }

  private choose(name: string, value: boolean | null) {
    const before = this.ledger.entries();
    this.ledger.set(['gdpr', 'purposes', name, 'enabled'], value, { atMs: this.nowMs, arrival: this.nowMs });
    for (const [path, kept, atMs] of hiddenWithdrawals(before, this.ledger.entries(), this.catalogue))
      this.ledger.set(path, kept, { atMs, arrival: this.nowMs + 0.5 });
  }

  private rename(id: string, names: string[] | null) {
    const purpose = this.purposes[IDS.indexOf(id)];
    const isFree = (name) => !this.purposes.some((other) => other !== purpose && holdsName(other, name));
    const held = names && isFree(id) ? [...new Set([id, ...names.filter(isFree)])] : [];
    purpose.names = withNames(purpose.names, held, new Date(this.nowMs).toISOString());
  }
}

const named = (id: string, ...names: string[]): Act => [id, names, 'named'];
const [yes, no] = [true, false].map((enabled) => (name: string): Act => [name, enabled]);
const withdrawn = [named('A', 'news'), yes('A'), no('news')];

test.each([
  ['a rename', [...withdrawn, named('A', 'letter')], { A: 'refused', news: 'refused', letter: 'refused' }],
  ['a refusal under a former name', [named('A', 'news'), named('A'), yes('A'), no('news')], { A: 'refused' }],
  ['a grant after a rename', [...withdrawn, named('A', 'letter'), yes('letter')], { A: 'granted', news: 'granted' }],
  ['deleting', [...withdrawn, ['A', null, 'named'], named('A')], { A: 'refused', news: 'refused' }],
  ['a takeover', [...withdrawn, named('A'), named('B', 'news')], { A: 'refused', B: 'refused' }],
  [
    'a grant to the purpose that took the name',
    [...withdrawn, named('A'), named('B', 'news'), yes('news')],
    { A: 'refused', B: 'granted' },
  ],
  [
    'a takeover of a name whose grant was withdrawn',
    [named('A', 'news'), yes('news'), no('A'), named('A'), named('B', 'news'), yes('A')],
    { A: 'granted', B: 'refused', news: 'refused' },
  ],
  [
    'a takeover of a name that the person never used',
    [named('A', 'news'), named('B'), yes('B'), no('A'), named('A'), named('B', 'news')],
    { A: 'refused', B: 'granted', news: 'granted' },
  ],
  [
    "a takeover of a deleted purpose's ID, and another refusal under its former name",
    [named('A', 'news'), yes('A'), no('news'), ['A', null, 'named'], named('B', 'A'), no('news')],
    { A: 'refused', B: 'refused', news: 'refused' },
  ],
  ['joining two names', [no('news'), yes('A'), named('A', 'news')], { A: 'refused', news: 'refused' }],
  ['a grant after joining', [no('news'), yes('A'), named('A', 'news'), yes('A')], { news: 'granted' }],
])('after %s', (_title, acts, reasons) => {
  const story = new Story().play(...acts);
  expect(Object.fromEntries(Object.keys(reasons).map((name) => [name, story.reasonOf(name)]))).toEqual(reasons);
});

test('joining two names keeps only the values that were picked under both', () => {
  const story = new Story();
  story.ledger.set(['gdpr', 'purposes', 'news', 'values', 'topics'], 'a,b', { atMs: 0, arrival: 1 });
  story.ledger.set(['gdpr', 'purposes', 'A', 'values', 'topics'], 'b,c', { atMs: 0, arrival: 2 });
  story.play(yes('A'), named('A', 'news'));
  const chosen = { purposes: story.ledger.entries(), channels: [] };
  const reasonOf = (value) => judge(chosen, { purpose: 'A', regulation: 'gdpr', value }, story.catalogue, 9).reason;
  expect(['a', 'b', 'c'].map(reasonOf)).toEqual(['refused', 'granted', 'refused']);
});

test('nothing but a choice about its own purpose ends a refusal, and such a choice always counts', () => {
  const all = [...IDS, ...NAMES];
  const acts = fc.oneof(
    fc.tuple(fc.constantFrom(...all), fc.constantFrom(true, true, false, null)),
    fc.tuple(fc.constantFrom(...IDS), fc.option(fc.subarray(all, { maxLength: 2 }), { freq: 4 }), fc.constant('named')),
  );
  const property = fc.property(fc.array(acts, { minLength: 8, maxLength: 24 }), (played) => {
    const story = new Story();
    const purposeOf = (name: string) => story.catalogue.purposes.latest(name)?.id ?? name;
    for (const act of played) {
      const refused = all.filter((name) => story.reasonOf(name) === 'refused').map((name) => [name, purposeOf(name)]);
      story.play(act);
      const [subject, value, isChange] = act;
      if (!isChange) expect(story.reasonOf(subject)).toBe(value === null ? 'no_choice' : value ? 'granted' : 'refused');
      for (const [name, purpose] of refused) {
        const isUsed = story.ledger.entries().some(([path]) => path[2] === name);
        const mayEnd = isChange ? purposeOf(name) !== purpose && !isUsed : purposeOf(subject) === purpose;
        if (!mayEnd) expect([name, story.reasonOf(name)]).toEqual([name, 'refused']);
      }
    }
  });
  fc.assert(property, { seed: 26, numRuns: 400 });
});
