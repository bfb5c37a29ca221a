import { idsIn, onePerPerson } from './pasted';

test('pasted text gives each ID once', () => {
  expect(idsIn('Ana <a@example.com>, mailto:a@example.com\r\n\r\ncrm-7;crm-7')).toEqual(['a@example.com', 'crm-7']);
});

test('an address counts once in any case, and a refusal speaks for it', () => {
  const results = [
    ['a@example.com', 'granted'],
    ['A@example.com', 'refused'],
    ['x', 'granted'],
    ['X', 'unknown_user'],
  ];
  const people = onePerPerson(results.map(([id, reason]) => ({ organization_user_id: id, reason })));
  expect(people.map(({ reason }) => reason)).toEqual(['refused', 'granted', 'unknown_user']);
});
