import { changesOn, refusalOfAll } from './changes.rules';

const OPENED = 100;

const sheetOf = ({ state = 'open', chosen = [], changedMs = 0, isSingle = false }) => ({
  purposes: [
    {
      id: 'news',
      names: ['news-1', 'news'],
      state,
      changedMs,
      preferences: [{ id: 'topics', isSingle, chosen, changedMs, values: [...'abc'].map((id) => ({ id })) }],
    },
  ],
});
/** `+ab` is the purpose ticked, with the values a and b. */
const ticksOf = (text) => ({ enabled: text[0] === '+', values: [['topics', [...text.slice(1)]]] });
const shownOf = (text) => ({
  asOfMs: OPENED,
  purposes: [{ id: 'news-1', version: 2, language: 'de', ticks: ticksOf(text) }],
});
const values = (value) => ({ values: { topics: { value } } });

test.each([
  ['nothing', '+a', '+a', { state: 'granted', chosen: ['a'] }, undefined],
  ['nothing, after a refusal elsewhere', '+a', '+a', { state: 'refused', changedMs: 200 }, undefined],
  ['nothing, after a grant elsewhere', '-', '-', { state: 'granted', changedMs: 200 }, undefined],
  ['a grant', '-', '+', { state: 'lapsed' }, { enabled: true }],
  ['a refusal', '+', '-', { state: 'granted' }, { enabled: false }],
  ['a value, while another went elsewhere', '+ab', '+abc', { chosen: ['a'], changedMs: 200 }, values('a,c')],
  ['a value less, while another came elsewhere', '+ab', '+a', { chosen: [...'abc'], changedMs: 200 }, values('a,c')],
  ['the last value', '+a', '+', { chosen: ['a'] }, values('')],
  ['a value beside one that is no longer listed', '+', '+a', { chosen: ['old'] }, values('old,a')],
  ['a value while leaving', '+a', '-ab', { chosen: ['a'] }, { enabled: false }],
  ['a single value while leaving', '+a', '-b', { chosen: ['a'], isSingle: true }, { enabled: false }],
  ['a value less under an unticked purpose', '-ab', '-a', { chosen: [...'ab'] }, values('a')],
  ['a single value', '+a', '+b', { chosen: ['c'], isSingle: true }, values('b')],
])('changing %s', (_what, before, after, now, change) => {
  expect(changesOn(sheetOf(now), shownOf(before), [ticksOf(after)])).toEqual({
    purposes: change ? [{ id: 'news', version: 2, language: 'de', ...change }] : [],
    wasStale: false,
  });
});

test.each([
  ['grants nothing that was refused since', '-', '+', { state: 'refused' }, [], true],
  ['brings back no value', '+', '+a', { state: 'granted', chosen: [] }, [], true],
  ['does not hide that a box is on by now', '-', '-', { state: 'granted' }, [], true],
  ['still refuses', '+', '-', { state: 'granted' }, [{ enabled: false }], false],
  ['is saved again after a double click', '-', '+a', { state: 'granted', chosen: ['a'] }, [{ enabled: true }], false],
])('a form that is sent again %s', (_what, before, after, now, purposes, wasStale) => {
  const sheet = sheetOf({ ...now, changedMs: 200 });
  expect(changesOn(sheet, shownOf(before), [ticksOf(after)], { isRepeat: true })).toMatchObject({ purposes, wasStale });
});

test('a purpose that has left the page can still be refused, but not granted', () => {
  const gone = { purposes: [] };
  expect(changesOn(gone, shownOf('+'), [ticksOf('-')]).purposes).toMatchObject([{ id: 'news-1', enabled: false }]);
  expect(changesOn(gone, shownOf('-'), [ticksOf('+')])).toEqual({ purposes: [], wasStale: true });
  expect(refusalOfAll(gone, shownOf('+'))).toMatchObject([{ id: 'news-1', enabled: false }]);
});
