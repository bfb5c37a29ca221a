import fc from 'fast-check';
import { rememberingLast } from './remembering.rules';

test('it gives what the function would, and asks it again only when an argument has changed', () => {
  const argument = fc.constantFrom('a', '', null, undefined);
  fc.assert(
    fc.property(fc.array(fc.tuple(argument, argument)), (calls) => {
      const make = jest.fn((first, second) => `${first} ${second}`);
      const remembering = rememberingLast(make);
      const wanted = calls.map(([first, second]) => `${first} ${second}`);
      expect(calls.map((given) => remembering(...given))).toEqual(wanted);
      expect(make).toHaveBeenCalledTimes(wanted.filter((text, index) => text !== wanted[index - 1]).length);
    }),
    { seed: 1 },
  );
});
