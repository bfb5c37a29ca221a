import { noChoices } from '@assent/contracts';
import fc from 'fast-check';
import { choiceMapOf } from '../device/choices.rules';
import { compare } from './compare.rules';

const START_MS = 1_800_000_000_000;
const HOUR = 3600;

/** `stored` holds each purpose's value and the second at which it was chosen. Gives what the device ends up with. */
function synced(stored, device, second: number, basis = 'claimed') {
  const status = { choices: noChoices(), timesMs: noChoices(), cleared: [], createdMs: 0, updatedMs: null };
  for (const [id, [enabled, at]] of Object.entries(stored)) {
    const atMs = START_MS + at * 1000;
    status.updatedMs = Math.max(status.updatedMs, atMs);
    if (enabled === null) status.cleared.push(['purposes', id, atMs]);
    else {
      status.choices.purposes[enabled ? 'enabled' : 'disabled'].push(id);
      status.timesMs.purposes[enabled ? 'enabled' : 'disabled'].push(atMs);
    }
  }
  const idsWith = (value: boolean) => Object.keys(device).filter((id) => device[id] === value);
  const held = choiceMapOf({ purposes: { enabled: idsWith(true), disabled: idsWith(false) } });
  const answer = compare(held, { atMs: START_MS + second * 1000, basis }, status);
  if (answer.synced) return device;
  const given = [...choiceMapOf(answer.user.token.consents).values()];
  const result = Object.fromEntries(given.map(({ id, enabled }) => [id, enabled]));
  expect(result).not.toEqual(device);
  return result;
}

describe('a grant that was withdrawn elsewhere', () => {
  test.each([
    ['is older', {}, {}, -1, 'claimed'],
    ['is newer only by a fast clock', {}, {}, 120, 'claimed'],
    ['is newer only by its transit', {}, {}, 0.3, 'measured'],
    ['has no date', {}, {}, HOUR, 'undated'],
    ['is dated in the future', {}, {}, HOUR, 'impossible'],
    ['has the date of a stored choice, by a fast clock', { news: [true, HOUR] }, { news: true }, HOUR + 2, 'claimed'],
    ['has the date of a stored choice', { news: [true, HOUR] }, { news: true }, HOUR + 1, 'measured'],
    ['may have the date of an unsent refusal', { news: [true, 0] }, { news: false }, HOUR, 'measured'],
    ['may have the date of an unsent grant', {}, { news: true }, HOUR, 'claimed'],
  ])('goes if it %s', (_title, stored, device, second, basis) => {
    expect(synced({ ads: [false, 0], ...stored }, { ads: true, ...device }, second, basis)).toEqual({
      ads: false,
      ...device,
    });
    expect(synced({ ads: [null, 0], ...stored }, { ads: true, ...device }, second, basis)).toEqual(device);
  });

  test.each([
    [HOUR, 'claimed'],
    [60, 'measured'],
  ])('stays if nothing else explains a date %d seconds later, %s', (second, basis) => {
    const device = { ads: true, news: true };
    expect(synced({ ads: [false, 0], news: [true, 0] }, device, second, basis)).toEqual(device);
  });
});

test.each([
  ['stays if it is newer', {}, {}, 0.001, false],
  ['goes if it is older', {}, {}, -1, true],
  ['stays though another choice was stored since', { news: [true, HOUR] }, { news: true }, 60, false],
  ['goes if its date is that of a later stored choice', { news: [true, HOUR] }, { news: true }, HOUR + 2, true],
  ['stays if that choice is no later than the grant', { news: [true, 0] }, { news: true }, 2, false],
])('a refusal of a stored grant %s', (_title, stored, device, second, ads) => {
  expect(synced({ ads: [true, 0], ...stored }, { ads: false, ...device }, second)).toEqual({ ads, ...device });
});

test('a device gets what it lacks, and keeps what is newer', () => {
  const stored = { ads: [true, 0], news: [false, HOUR] };
  expect(synced(stored, {}, 2 * HOUR)).toEqual({ ads: true, news: false });
  expect(synced(stored, { ads: false, maps: false, chat: true }, 60)).toEqual({ ads: false, maps: false, news: false });
});

test('a user who never chose under the regulation takes nothing from the device', () => {
  expect(synced({}, { ads: true }, 0, 'undated')).toEqual({ ads: true });
});

test('no change of another purpose, sent or not, keeps a withdrawn grant alive', () => {
  const second = fc.integer({ min: 1, max: 2 * HOUR });
  const skew = fc.integer({ min: -300, max: 300 });
  fc.assert(
    fc.property(second, second, skew, fc.boolean(), fc.boolean(), (withdrawnAt, changedAt, fastBy, news, isSent) => {
      const stored = { ads: [false, withdrawnAt], news: isSent ? [news, changedAt] : [!news, 0] };
      expect(synced(stored, { ads: true, news }, changedAt + fastBy).ads).toBe(false);
    }),
    { seed: 15, numRuns: 1000 },
  );
});
