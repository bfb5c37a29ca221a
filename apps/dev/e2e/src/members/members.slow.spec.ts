import { Api, eventWith, waitFor } from '@assent/test-stack';
import { sql, userPath } from '../support';
import { Staff } from '../support/staff';

let staff: Staff;
let owner: Api;
beforeAll(async () => {
  ({ owner } = staff = await Staff.start());
});
afterAll(() => staff?.stop());

async function signedIn(name: string, role: string) {
  const member = await staff.invite(name, role);
  return { ...member, ...(await staff.signIn(name)) };
}

const untilStatus = (ask, status: number, path = '/v1/me') =>
  waitFor(`a ${status}`, async () => (await ask('GET', path)).status === status);

test('an invitation counts once, for a verified address, and the member is then their subject', async () => {
  const { id } = await owner.ok('POST', '/v1/members', { email: 'Ana@Acme.example', role: 'viewer' });
  expect((await owner.send('POST', '/v1/members', { email: 'ana@acme.example', role: 'admin' })).status).toBe(409);
  await staff.setAccount('unproved', { email: 'ana@acme.example', email_verified: false });
  expect(await staff.signIn('unproved')).toMatchObject({
    landing: '#/sign-in?failure=unverified',
    setCookie: undefined,
  });

  await staff.setAccount('ana', { name: 'Ana' });
  const ana = await staff.signIn('ana');
  expect(ana.setCookie).toMatch(/HttpOnly; SameSite=Strict/);
  expect((await ana.ask('GET', '/v1/me')).body).toMatchObject({ id, role: 'viewer', name: 'Ana', scopes: ['read'] });

  await staff.setAccount('heir', { email: 'ana@acme.example' });
  expect((await staff.signIn('heir')).landing).toBe('#/sign-in?failure=not_invited');
  await staff.setAccount('ana', { email: 'anna@acme.example' });
  expect((await (await staff.signIn('ana')).ask('GET', '/v1/me')).body).toMatchObject({
    id,
    email: 'anna@acme.example',
  });
});

test.each([
  ['expired', 'bo', (url) => url.replace(/(callback.*state=)/, '$1x')],
  ['unavailable', 'bo', (url) => url.replace(/(callback\?code=)/, '$1x')],
  ['unavailable', 'bo', (url) => url.replace('nonce=', 'nonce=x')],
  ['refused', '', undefined],
])('a sign-in that goes wrong ends as %s, with no session', async (failure, account, alter) => {
  await staff.setAccount('bo', { groups: ['desk'] });
  expect(await staff.signIn(account, '', alter)).toMatchObject({
    landing: `#/sign-in?failure=${failure}`,
    setCookie: undefined,
  });
});

test('a claim gives the role until it is gone, and does not bring back a removed member', async () => {
  const roleOf = async (groups: string[]) => {
    await staff.setAccount('cy', { groups });
    return (await (await staff.signIn('cy')).ask('GET', '/v1/me')).body;
  };
  expect([(await roleOf(['desk', 'it'])).role, (await roleOf([])).code]).toEqual(['admin', 401]);
  const { id, role } = await roleOf(['desk']);
  expect([role, (await owner.send('PATCH', `/v1/members/${id}`, { role: 'admin' })).status]).toEqual(['support', 409]);
  await owner.ok('DELETE', `/v1/members/${id}`);
  expect((await roleOf(['it'])).code).toBe(401);
  await owner.ok('POST', '/v1/members', { email: 'cy@acme.example', role: 'viewer' });
  expect([(await roleOf(['desk'])).role, (await roleOf([])).role]).toEqual(['support', 'viewer']);
});

test('a session ends with signing out, with removal and with time, and follows a change of role', async () => {
  const first = await signedIn('di', 'viewer');
  const [second, third] = [await staff.signIn('di'), await staff.signIn('di')];
  expect((await first.ask('POST', '/v1/sign-out')).status).toBe(204);
  expect([(await first.ask('GET', '/v1/me')).status, (await second.ask('GET', '/v1/me')).status]).toEqual([401, 200]);

  await owner.ok('PATCH', `/v1/members/${first.id}`, { role: 'admin' });
  await untilStatus(second.ask, 200, '/v1/keys');
  const newest = 'SELECT id FROM consents.member_sessions ORDER BY expires_at DESC LIMIT 1';
  await sql(`UPDATE consents.member_sessions SET expires_at = now() WHERE id = (${newest})`, [], staff.stack.endpoints);
  await untilStatus(third.ask, 401);
  await owner.ok('DELETE', `/v1/members/${first.id}`);
  await untilStatus(second.ask, 401);
  expect((await staff.signIn('di')).setCookie).toBeUndefined();
});

test.each([
  [{ origin: 'https://other.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ 'sec-fetch-site': 'same-origin' }, 200],
])('with the headers %j, the cookie gives %i', async (headers, status) => {
  await staff.setAccount('ed', { groups: ['desk'] });
  const { ask } = await staff.signIn('ed');
  const event = { organization_user_id: 'caller', ...eventWith({ news: false }) };
  expect((await ask('POST', '/v1/consents/events', event, headers)).status).toBe(status);
});

test('each role can do its job and no more', async () => {
  const { user, id } = await owner.choose('fay', { news: true });
  const settings = `/v1/organizations/${owner.organizationId}`;
  const jobs = [
    ['GET', '/v1/consents/stats', undefined, 'privacy_officer marketer viewer'],
    ['GET', '/v1/consents/users?$search=FAY', undefined, 'privacy_officer support'],
    ['GET', '/v1/consents/users', undefined, ''],
    ['GET', `/v1/mails?user_id=${user.id}`, undefined, 'privacy_officer marketer support'],
    ['GET', '/v1/mails', undefined, 'marketer'],
    ['GET', '/v1/consents/audience?purpose=news', undefined, 'marketer'],
    ['PATCH', `/v1/consents/events/${id}?user_id=${user.id}`, eventWith({ news: false }), ''],
    ['DELETE', userPath('nobody'), undefined, 'privacy_officer'],
    ['PATCH', settings, { retention: { pending_days: 30 } }, 'privacy_officer'],
    ['PATCH', settings, { confirm_links: true }, ''],
    ['POST', '/v1/retention/run', { dry_run: true }, 'privacy_officer'],
    ['POST', '/v1/members', { email: 'me@acme.example', role: 'admin' }, ''],
  ];
  for (const role of ['privacy_officer', 'marketer', 'support', 'viewer']) {
    const { ask } = await signedIn(role, role);
    for (const [method, path, body, roles] of jobs) {
      const { status } = await ask(method, path, body);
      const outcome = status === 403 ? 'closed' : status === 200 || status === 404 ? 'open' : status;
      expect([role, method, path, outcome]).toEqual([role, method, path, roles.includes(role) ? 'open' : 'closed']);
    }
  }
});

test("a member's looks and changes bear their name, move with a merge, and go with an erasure", async () => {
  const { ask, id, email } = await signedIn('gil', 'privacy_officer');
  const [stays, goes] = [
    (await owner.choose('stays', { a: true })).user.id,
    (await owner.choose('goes', { a: true })).user.id,
  ];
  const looksAt = async (user: string) =>
    (await owner.ok('GET', `/v1/consents/users/${user}/looks`)).data.map(
      ({ kind, actor }) => `${kind} ${actor.email ?? actor.type}`,
    );
  await owner.user('goes');
  expect(await looksAt(goes)).toEqual([]);
  await ask('GET', '/v1/consents/users?$search=goes');
  await owner.ok('GET', `/v1/consents/users/${goes}/receipt`);
  expect(await looksAt(goes)).toEqual(['receipt key', `read ${email}`]);

  const proofs = [`data:application/pdf;base64,${btoa(`%PDF-${'x'.repeat(400_000)}`)}`];
  const { body: event } = await ask('POST', '/v1/consents/events', {
    user: { id: stays },
    proofs,
    ...eventWith({ a: false }),
  });
  await ask('GET', `/v1/consents/proofs/${event.proofs_id[0]}`);
  await ask('POST', `/v1/consents/users/${stays}/merge`, { user_id: goes });
  const { body: file } = await ask('GET', `/v1/consents/users/${stays}/access-file`);
  expect(new Set(await looksAt(stays))).toEqual(
    new Set([`access_file ${email}`, `read ${email}`, `proof ${email}`, 'receipt key']),
  );
  expect(JSON.stringify(file)).not.toContain(email);
  const { data: history } = await owner.ok('GET', `/v1/consents/users/${stays}/history`);
  expect(history.at(-1).actor).toEqual({ type: 'member', id, email });

  await ask('DELETE', `/v1/consents/users/${stays}`);
  const kept = `SELECT FROM consents.looks WHERE actor_id = $1`;
  expect(await sql(kept, [id], staff.stack.endpoints)).toEqual([]);
  await owner.ok('DELETE', `/v1/members/${id}`);
  const { data: acts } = await owner.ok('GET', `/v1/audit?member_id=${id}`);
  const actor = { type: 'member', key_id: null, member_id: id, email };
  expect(acts).toMatchObject(['user.erased', 'member.signed_in'].map((action) => ({ action, actor })));
});

// Last, since with a second organization no claim counts unless a setting says for which.
test("another organization's invitation leads nobody astray, and gives no claimed role", async () => {
  await signedIn('hal', 'viewer');
  const other = await Api.forNewOrganization(staff.stack.endpoints);
  await staff.invite('hal', 'support', other);
  await staff.setAccount('hal', { groups: ['it'] });
  const me = async (query = '') => (await (await staff.signIn('hal', query)).ask('GET', '/v1/me')).body;
  expect(await me()).toMatchObject({ organization_id: owner.organizationId, role: 'viewer', organizations: [{}, {}] });
  expect(await me(`?organization_id=${other.organizationId}`)).toMatchObject({ role: 'support' });
});
