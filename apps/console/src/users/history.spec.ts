import { type Entry, historyOf, originOf } from './history';

const day = (number: number) => new Date(Date.UTC(2026, 0, number)).toISOString();
const ads = (fields: object) => ({ purposes: [{ id: 'ads', ...fields }] });
const [GRANT, REFUSE] = [ads({ enabled: true }), ads({ enabled: false })];

/** One event a day. */
const eventsOf = (...events: object[]) =>
  events.map((fields, index) => {
    const dates = { created_at: day(index + 1), updated_at: day(index + 1) };
    return { id: `e${index + 1}`, status: 'confirmed', regulation: 'gdpr', ...dates, ...fields };
  });

const summaryOf = ({ changes }: Entry) =>
  changes.map(({ id, field, preference, before, value }) => `${id} ${preference ?? field}: ${before} > ${value}`);

describe('what the last event changed', () => {
  test.each([
    ['a first choice', [GRANT], ['ads enabled: null > true']],
    ['a change of mind', [GRANT, REFUSE], ['ads enabled: true > false']],
    ['a repeated choice', [GRANT, GRANT], []],
    ['a cleared choice', [GRANT, ads({ enabled: null })], ['ads enabled: true > null']],
    ['an omitted field', [GRANT, ads({ enabled_li: false })], ['ads enabled_li: null > false']],
    [
      'a channel named like a purpose',
      [GRANT, { channels: [{ id: 'ads', enabled: true }] }],
      ['ads enabled: null > true'],
    ],
    [
      'a vendor that moves',
      [{ vendors: { enabled: ['v'] } }, { vendors: { disabled: ['v'] } }],
      ['v enabled: true > false'],
    ],
    [
      'one preference of two',
      [
        ads({ values: { topics: { value: 'a' }, pace: { value: 'weekly' } } }),
        ads({ values: { topics: { value: 'b' } } }),
      ],
      ['ads topics: a > b'],
    ],
    [
      'all preferences cleared',
      [ads({ enabled: true, values: { topics: { value: 'a' } } }), ads({ values: null })],
      ['ads topics: a > null'],
    ],
    ['a TCF string', [{ tcfcs: 'CP1' }, { tcfcs: 'CP2' }], ['IAB TCF value: CP1 > CP2']],
  ])('%s', (_what, consents, expected) => {
    const { entries } = historyOf(eventsOf(...consents.map((each) => ({ consents: each }))), {});
    expect(summaryOf(entries[0])).toEqual(expected);
  });
});

test('each regulation has a history of its own', () => {
  const events = eventsOf({ consents: GRANT }, { consents: REFUSE, regulation: 'cpra' }, { consents: GRANT });
  const { entries, outOfOrder } = historyOf(events, { gdpr: GRANT, cpra: REFUSE });
  expect(entries.map(summaryOf)).toEqual([[], ['ads enabled: null > false'], ['ads enabled: null > true']]);
  expect([entries[0].repeated, outOfOrder]).toEqual([1, []]);
});

test('a pending event changes nothing, and is compared with the present status', () => {
  const events = eventsOf({ consents: GRANT, status: 'pending_approval' }, { consents: REFUSE });
  const { entries } = historyOf(events, { gdpr: REFUSE });
  expect(entries.map(summaryOf)).toEqual([['ads enabled: null > false'], ['ads enabled: false > true']]);
});

test('an event dated in the future stands where it was received', () => {
  const events = eventsOf(
    { consents: REFUSE, created_at: day(2), updated_at: day(2) },
    { consents: GRANT, created_at: day(300), updated_at: day(1) },
  );
  expect(historyOf(events, { gdpr: REFUSE }).entries.map(({ event }) => event.id)).toEqual(['e1', 'e2']);
});

test('an event that was pending stands where it was confirmed', () => {
  const events = eventsOf({ consents: GRANT, updated_at: day(3), confirmed_at: day(3) }, { consents: REFUSE });
  const { entries, outOfOrder } = historyOf(events, { gdpr: GRANT });
  expect([entries.map(({ event }) => event.id), outOfOrder]).toEqual([['e1', 'e2'], []]);
});

describe('refusals_effective_at', () => {
  const both = (ads, news) => ({
    purposes: [
      { id: 'ads', enabled: ads },
      { id: 'news', enabled: news },
    ],
  });

  test.each([
    [
      'moves a refusal, and leaves a grant',
      both(false, true),
      { '*': day(3) },
      both(false, true),
      ['e1 ads', 'e2 ads', 'e1 news'],
    ],
    ['moves a cleared choice', ads({ enabled: null }), { '*': day(3) }, both(null, true), ['e1 ads', 'e2 ads,news']],
    [
      'may name one purpose',
      both(false, false),
      { 'purposes/news': day(3) },
      both(true, false),
      ['e1 news', 'e2 ads,news', 'e1 ads'],
    ],
    [
      'may name a vendor',
      { vendors: { disabled: ['v'] } },
      { 'vendors/v': day(3) },
      { ...both(true, true), vendors: { disabled: ['v'] } },
      ['e1 v', 'e2 ads,news'],
    ],
    ['never moves one back', both(false, false), { '*': day(0) }, both(true, true), ['e2 ads,news', 'e1 ads,news']],
  ])('%s', (_what, consents, refusals_effective_at, status, expected) => {
    const events = eventsOf({ consents, refusals_effective_at }, { consents: both(true, true) });
    const { entries, outOfOrder } = historyOf(events, { gdpr: status });
    expect(entries.map(({ event, changes }) => `${event.id} ${changes.map(({ id }) => id)}`)).toEqual(expected);
    expect(outOfOrder).toEqual([]);
  });
});

test('notices when the events do not add up to the status', () => {
  const events = eventsOf({ consents: GRANT, updated_at: day(3) }, { consents: REFUSE });
  expect(historyOf(events, { gdpr: GRANT }).outOfOrder).toEqual(['gdpr']);
});

test.each([
  [{ type: 'link' }, 'link'],
  [{ type: 'sdk-web' }, 'device'],
  [{ type: 'sdk' }, 'device'],
  [{ type: 'import' }, 'api'],
  [{ type: 7 }, 'api'],
  [undefined, 'api'],
])('the source %j is the channel %s', (source, origin) => {
  expect(originOf({ source })).toBe(origin);
});
