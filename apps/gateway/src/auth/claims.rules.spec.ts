import { identityOf, needsUserInfo } from './claims.rules';

const TOKEN = { iss: 'https://id.example', sub: '7' };
const roles = [
  ['desk', 'support'],
  ['it', 'admin'],
];

test.each([
  [{ email: 'a@x.example', email_verified: true }, {}, ['a@x.example', true]],
  [{ email: 'a@x.example', xms_edov: true }, {}, ['a@x.example', true]],
  [{}, { email: 'a@x.example', email_verified: 'true' }, ['a@x.example', true]],
  [{ email: 'a@x.example' }, {}, ['a@x.example', false]],
  [{ email: 'a@x.example', email_verified: 'false' }, {}, ['a@x.example', false]],
  [{ email: 'a@x.example' }, { email_verified: true }, ['a@x.example', false]],
  [{ email: 'boss@x.example' }, { email: 'a@x.example', email_verified: true }, ['a@x.example', true]],
  [{ preferred_username: 'ana' }, {}, ['ana', false]],
])('the token %j and the UserInfo %j give the address %j', (token, userInfo, expected) => {
  const { email, isVerified } = identityOf({ ...TOKEN, ...token }, userInfo, { roles });
  expect([email, isVerified]).toEqual(expected);
});

test.each([
  ['groups', { groups: ['desk', 'it'] }, 'admin'],
  ['groups', { groups: 'desk' }, 'support'],
  ['groups', { groups: ['admin'] }, undefined],
  ['realm_access.roles', { realm_access: { roles: ['desk'] } }, 'support'],
  ['https://x.example/roles', { 'https://x.example/roles': ['desk'] }, 'support'],
  [undefined, { groups: ['it'] }, undefined],
])('the claim %s in %j gives %s', (roleClaim, claims, role) => {
  expect(identityOf(TOKEN, claims, { roleClaim, roles }).role).toBe(role);
});

test('a required claim keeps others out, and is looked for in UserInfo too', () => {
  const rules = { roles, required: ['hd', 'x.example'] };
  const token = { ...TOKEN, email: 'a@x.example', email_verified: true };
  expect([needsUserInfo(token, rules), identityOf(token, {}, rules)]).toEqual([true, undefined]);
  expect(needsUserInfo({ ...token, hd: 'x.example' }, rules)).toBe(false);
  expect(identityOf(token, { hd: 'x.example' }, rules)).toMatchObject({ subject: '7' });
});
