import { newContext } from '@assent/bus';
import { type TestOrganization, eventWith, serviceUnderTest, waitFor } from '@assent/medium';
import { Client } from 'pg';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
const user = { id: 'phone' };
const as = (...scopes) => ({ ...newContext(), principal: { type: 'key' as const, scopes } });

beforeEach(async () => {
  organization = await consents.newOrganization();
  await organization.choose('ana', { ads: true }, { id: 'e', user: { ...user, organization_user_id: 'ana' } });
});

/** Makes a change while a request waits for the user's lock. */
async function changeWhile(request: () => Promise<unknown>, change: string) {
  const other = new Client(consents.cluster.env.DATABASE_URL);
  await other.connect();
  await other.query('BEGIN');
  await other.query('SELECT FROM consents.users WHERE organization_id = $1 FOR UPDATE', [organization.id]);
  await other.query(`${change} WHERE organization_id = $1`, [organization.id]);
  const [{ now }] = await consents.sql('SELECT now()');
  const outcome = request().catch((error) => error);
  const tried = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND query_start > $1 AND query = 'COMMIT'`;
  await waitFor('a transaction to end meanwhile', async () => (await consents.sql(tried, [now])).length > 0);
  await other.query('COMMIT');
  await other.end();
  return outcome;
}

test('a key that may not edit cannot confirm what it sends, once the event has become something else', async () => {
  const patch = { status: 'confirmed' as const, ...eventWith({ ads: true }) };
  const confirm = () => organization.call('assent.events.update', { user, id: 'e', patch }, as('read', 'write'));
  expect(await confirm()).toMatchObject({ status: 'confirmed' });

  const edit = `UPDATE consents.events SET content = jsonb_set(content, '{consents,purposes,0,enabled}', 'false')`;
  expect(await changeWhile(confirm, edit)).toMatchObject({ code: 403, errors: { scope: 'rewrite' } });
});

test('a key that may not rename cannot send an ID that the user has just given up', async () => {
  const request = { user, regulation: 'gdpr', input: { organization_user_id: 'ana', country: 'FR' } };
  const echo = () => organization.call('assent.users.update', request, as('read', 'write'));
  expect(await echo()).toMatchObject({ country: 'FR' });

  const rename = `UPDATE consents.users SET organization_user_id = 'cho'`;
  expect(await changeWhile(echo, rename)).toMatchObject({ code: 403, errors: { scope: 'rewrite' } });
});
