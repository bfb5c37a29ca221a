import fc from 'fast-check';
import { choiceMapOf } from '../device/choices.rules';
import { intendedChoices } from './intent.rules';

/** `+a -b` grants a and refuses b. */
function state(text: string) {
  const idsWith = (sign: string) => text.split(' ').flatMap((word) => (word[0] === sign ? [word.slice(1)] : []));
  return choiceMapOf({ purposes: { enabled: idsWith('+'), disabled: idsWith('-') } });
}
const intended = (previous: string, current: string) =>
  intendedChoices(state(current), state(previous)).map(({ id, enabled }) => (enabled ? '+' : '-') + id);

test.each([
  ['a first choice counts whole', '', '+a -b', ['+a', '-b']],
  ['one change counts alone', '+a -b -c', '+a -b +c', ['+c']],
  ['one withdrawal counts alone', '+a -b +c', '+a -b -c', ['-c']],
  ['saving without a change affirms the refusals', '+a -b', '+a -b', ['-b']],
  ['refusing everything affirms earlier refusals', '+a -b', '-a -b', ['-a', '-b']],
  ['what is no longer named stays as it is', '+a +b', '-a', ['-a']],
])('%s', (_title, previous, current, choices) => {
  expect(intended(previous, current)).toEqual(choices);
});

test('every change counts, and no unchanged grant does', () => {
  const words = fc
    .array(fc.constantFrom('+', '-', '?'), { maxLength: 5 })
    .map((signs) => signs.map((sign, index) => sign + index));
  const property = fc.property(words, words, (previous, current) => {
    const choices = intended(previous.join(' '), current.join(' '));
    const changes = current.filter((word) => word[0] !== '?' && !previous.includes(word));
    expect(choices).toEqual(expect.arrayContaining(changes));
    expect(choices.filter((word) => word[0] === '+' && previous.includes(word))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});
