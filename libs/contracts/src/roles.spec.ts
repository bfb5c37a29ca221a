import { ROLES, scopesOn } from './roles';

test.each([
  ['GET /v1/me', 'admin privacy_officer marketer support viewer'],
  ['GET /v1/consents/stats', 'admin privacy_officer marketer viewer'],
  ['GET /v1/consents/users', 'admin privacy_officer support'],
  ['GET /v1/consents/users/:id/receipt', 'admin privacy_officer support'],
  ['POST /v1/consents/events', 'admin privacy_officer support'],
  ['POST /v1/consents/events/batch', 'admin'],
  ['DELETE /v1/consents/users/:id', 'admin privacy_officer'],
  ['GET /v1/consents/audience', 'admin marketer'],
  ['POST /v1/consents/tokens', 'admin'],
  ['POST /v1/imports/:id/undo', 'admin marketer'],
  ['GET /v1/suppressions', 'admin privacy_officer marketer'],
  ['POST /v1/retention/run', 'admin privacy_officer'],
  ['POST /v1/members', 'admin'],
  ['POST /v1/keys', 'admin'],
  ['GET /v1/webhooks', 'admin'],
  ['GET /v1/metadata-of-tomorrow', 'admin'],
])('%s is open to: %s', (route, roles) => {
  expect(ROLES.filter((role) => scopesOn(role, ...route.split(' ')).length > 0).join(' ')).toBe(roles);
});

test("a scope that one task needs does not reach another task's routes", () => {
  expect(scopesOn('support', 'PATCH', '/v1/consents/events/:id')).toEqual(['read', 'write']);
  expect(scopesOn('marketer', 'POST', '/v1/consents/links')).toEqual(['read', 'write']);
});
