import { waitFor } from '@assent/test-stack';
import * as make from './bodies';
import type { Edges } from './edges';
import { type Generator, items, longestPage, nothing, one } from './stock';
import type { Route } from './tenant';

const NAME = 'n'.repeat(200);
const LONGEST_ADDRESS = `${'a'.repeat(64)}@${'b'.repeat(60)}.${'c'.repeat(60)}.${'d'.repeat(55)}.example.com`;

const form = (): object => ({ type: 'preferences', name: NAME });
const brand = (edges: Edges): object => ({ ...make.linkPages(edges), name: NAME });

export const MAIL_GENERATORS: Record<Route, Generator> = {
  ...items('/v1/brands', brand),
  ...items('/v1/forms', form),
  'POST /v1/forms/preview': () => ({ body: { form: form() } }),
  'GET /v1/forms/{id}/html': one('POST /v1/forms'),
  'GET /v1/forms/{id}/page': one('POST /v1/forms'),
  'POST /v1/forms/{id}/page': (edges, { idFrom }) => ({
    ids: [idFrom('POST /v1/forms')],
    body: `email=${LONGEST_ADDRESS}&more=${edges.noise(30_000)}`,
  }),
  'GET /v1/sign-ups': longestPage,
  'GET /v1/sign-ups/stats': () => ({ query: { days: 366 } }),
  'POST /v1/mails/test': (edges) => ({ body: { to: LONGEST_ADDRESS, settings: make.linkPages(edges) } }),
  'GET /v1/mails': longestPage,
  'GET /v1/mails/setup': nothing,
  'GET /v1/mails/{id}': async (_edges, { tenant }) => {
    const firstMail = async (): Promise<string | undefined> =>
      /"id":"([^"]+)"/.exec((await tenant.send('GET /v1/mails', { query: { $limit: 1 } })).text)?.[1];
    return { ids: [await waitFor('a mail', firstMail)] };
  },
  'POST /v1/consents/events/{id}/send-confirmation': async (edges, { tenant }) => {
    const id = edges.newId();
    const user = { organization_user_id: `${Date.now()}@example.com` };
    const body = { ...make.REFUSAL, id, user, status: 'pending_approval', metadata: { text: edges.noise(200_000) } };
    await tenant.send('POST /v1/consents/events', { body });
    return { ids: [id] };
  },
};
