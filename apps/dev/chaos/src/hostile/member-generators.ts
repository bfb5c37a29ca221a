import { Api } from '@assent/test-stack';
import { type Generator, items, nothing, one, user } from './stock';
import type { Route } from './tenant';

let invited = 0;

export const MEMBER_GENERATORS: Record<Route, Generator> = {
  ...items('/v1/members', () => ({
    email: `${String(invited++).padEnd(64, 'm')}@${`${'d'.repeat(58)}.`.repeat(3)}example`,
    role: 'admin',
  })),
  'PATCH /v1/members/{id}': one('POST /v1/members', () => ({ role: 'viewer' })),
  'GET /v1/sign-in': (edges) => ({ query: { organization_id: edges.id('organization') } }),
  'GET /v1/sign-in/methods': nothing,
  'GET /v1/me': nothing,
  'POST /v1/sign-out': async (_edges, { tenant: { api } }) => ({
    token: (await Api.logIn(api.url, api.credentials)).token,
  }),
  'GET /v1/consents/users/{id}/ids': user,
  'GET /v1/consents/users/{id}/looks': user,
  'GET /v1/consents/users/{id}/access-file': user,
};
