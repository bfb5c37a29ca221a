import fc from 'fast-check';
import { choicesOf, consentAssignments, consentsOf } from '.';

test.each([
  [{ purposes: [{ id: 'ads' }] }, [[['gdpr', 'purposes', 'ads'], true]]],
  [{ channels: [{ id: 'sms', enabled: null }] }, [[['gdpr', 'channels', 'sms', 'enabled'], null]]],
  [{ purposes: [{ id: 'ads', values: null }] }, [[['gdpr', 'purposes', 'ads', 'values'], null]]],
  [{ purposes: [{ id: 'ads', values: { topic: null } }] }, [[['gdpr', 'purposes', 'ads', 'values', 'topic'], null]]],
  [{ purposes: [{ id: 'ads', metadata: { a: 1 } }] }, [[['gdpr', 'purposes', 'ads', 'metadata', 'a'], 1]]],
  [{ vendors: { disabled_li: ['v'] } }, [[['gdpr', 'vendors', 'v', 'enabled_li'], false]]],
  [{ tcfcs: 'C' }, [[['gdpr', 'tcfcs'], 'C']]],
])('%j sets %j', (consents, assignments) => {
  expect(consentAssignments('gdpr', consents)).toEqual(assignments);
});

test('choices come back from the consents that are made of them', () => {
  const id = fc.constantFrom('a', 'b', 'constructor');
  const field = fc.constantFrom('enabled', 'enabled_li');
  const pathOf = (...steps) => fc.tuple(fc.constant('gdpr'), ...steps);
  const choice = fc.oneof(
    fc.tuple(pathOf(fc.constantFrom('purposes', 'channels'), id, field), fc.option(fc.boolean())),
    fc.tuple(pathOf(fc.constant('purposes'), id, fc.constant('values'), id), fc.option(fc.string())),
    fc.tuple(pathOf(fc.constant('vendors'), id, field), fc.boolean()),
  );
  fc.assert(
    fc.property(fc.uniqueArray(choice, { selector: ([path]) => path.join() }), (choices) => {
      expect(new Set(choicesOf('gdpr', consentsOf(choices)))).toEqual(new Set(choices));
    }),
    { seed: 27 },
  );
});
