import { parse } from '@assent/validation';
import fc from 'fast-check';
import { EventInput, UserInput, isMisspeltRegulation, isSuspectUserId, lookalike, slipsIn } from '..';

const EVENT = { user: { organization_user_id: 'u' }, metadata: { form: 'footer' } };

test.each([
  [{}, []],
  [{ campaign: 'x', created_by: 'y', state: 'CA', uid: 1, consent: null }, []],
  [{ user: { id: 'd', country: 'GB', county: 'Kent' } }, []],
  [{ metadata: { consent: true, regulation: 'gpdr' } }, []],
  [{ consent: {} }, ['misspelt_field']],
  [{ consents: {}, Consents: {} }, ['misspelt_field']],
  [{ createdAt: '2020-01-01' }, ['misspelt_field']],
  [{ stauts: 'pending_approval' }, ['misspelt_field']],
  [{ regulations: ['cpra'] }, ['misspelt_field']],
  [{ purpose: 'ads', enabled: false }, ['misspelt_field']],
  [{ user: { id: 'd', regulation: 'cpra' } }, ['misspelt_field']],
  [{ regulation: 'GPDR' }, ['misspelt_regulation']],
  [{ user: { id: 'd ' } }, ['suspect_user_id']],
  [{ regulation: 'gdrp', user: { organization_user_id: 'ｕ' } }, ['misspelt_regulation', 'suspect_user_id']],
])('an event with %j has the slips %j', (more, slips) => {
  expect(slipsIn(EventInput, parse(EventInput, { ...EVENT, ...more })).sort()).toEqual(slips);
});

test('a user is checked like an event', () => {
  expect(slipsIn(UserInput, parse(UserInput, { organization_user_id: null, regulations: ['gdpr'] }))).toEqual([]);
  expect(slipsIn(UserInput, parse(UserInput, { consent: {} }))).toEqual(['misspelt_field']);
});

test.each(['gpdr', 'gdp', 'gdprr', 'gdpr_', 'g-d-p-r', 'rgpd', 'dsgvo', 'crpa', 'ccap', 'lgdp'])(
  '%s is a misspelt regulation',
  (regulation) => expect(isMisspeltRegulation(regulation)).toBe(true),
);

test.each(['gdpr', 'cpra', 'ccpa', 'cpa', 'ocpa', 'tcpa', 'uk-gdpr', 'popia', 'pdpa', 'none'])(
  '%s is taken at its word',
  (regulation) => expect(isMisspeltRegulation(regulation)).toBe(false),
);

test.each([
  ...[
    ' a',
    'a\n',
    'a\u00a0b',
    'a\u200bb',
    '\ufeffa',
    'a\u00adb',
    '\u202a+336\u202c',
    'ａna',
    'a＠b.example',
    'e\u0301',
  ],
  ...['{{email}}', '{{ contact.id }}', '${email}', '{organization_user_id}', '*|EMAIL|*', '%%email%%', '%EMAIL%'],
  ...['[[id]]', 'undefined', 'null', '[object Object]'],
])('%j is a suspect ID', (id) => expect(isSuspectUserId(id)).toBe(true));

test.each(['a b', 'Ana+b@Example.com', '{7C9E6679-7425-40DE-944B-E07FC1F90AE7}', 'auth0|123', '100%', 'zoé', '山田'])(
  '%j is not a suspect ID',
  (id) => expect(isSuspectUserId(id)).toBe(false),
);

test('any one slip of the hand is traced to its word, and two added letters are not', () => {
  const word = 'regulation';
  fc.assert(
    fc.property(fc.nat(word.length - 2), fc.constantFrom(...'xyz'), (at, letter) => {
      const [head, tail] = [word.slice(0, at), word.slice(at)];
      const slips = [letter + tail, tail.slice(1), letter + tail.slice(1), tail[1] + tail[0] + tail.slice(2)];
      for (const slip of slips) expect(lookalike(head + slip, ['status', word])).toBe(word);
      expect(lookalike(head + letter + tail + letter, [word])).toBeUndefined();
    }),
    { seed: 15 },
  );
});
