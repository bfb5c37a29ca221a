import { noChoices } from '@assent/contracts';
import { choiceMapOf } from '../device/choices';
import { compare } from './compare';

const STORED_MS = 1_800_000_000_000;
const PURPOSES = { enabled: ['news'], disabled: ['ads'] };
const STORED = { choices: { ...noChoices(), purposes: PURPOSES }, createdMs: 0, updatedMs: STORED_MS };
const OTHER = { enabled: ['news', 'ads'] };

test.each([
  ['the same choices', PURPOSES, -1, 'claimed', true],
  ['other choices, older', OTHER, -1, 'claimed', false],
  ['other choices of the same time', OTHER, 0, 'claimed', false],
  ['other choices, newer', OTHER, 1, 'claimed', true],
  ['other choices, newer only by their transit', OTHER, 300, 'measured', false],
  ['other choices, measured as newer', OTHER, 60_000, 'measured', true],
  ['other choices with no date', OTHER, 60_000, 'undated', false],
  ['other choices dated in the future', OTHER, 60_000, 'impossible', false],
  ['no choices, dated today', {}, 60_000, 'claimed', false],
  ['some of the stored choices, dated today', { enabled: ['news'] }, 60_000, 'claimed', false],
])('a device with %s', (_title, purposes, laterMs, basis, synced) => {
  expect(compare(choiceMapOf({ purposes }), { atMs: STORED_MS + laterMs, basis }, STORED).synced).toBe(synced);
});

test('a user who never chose under the regulation takes nothing from the device', () => {
  const stored = { choices: noChoices(), createdMs: 0, updatedMs: null };
  expect(compare(choiceMapOf({ purposes: OTHER }), { atMs: 0, basis: 'undated' }, stored)).toEqual({ synced: true });
});
