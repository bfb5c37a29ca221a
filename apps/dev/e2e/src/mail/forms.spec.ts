import { request } from 'node:http';
import { send, submitForm, waitFor } from '@assent/test-stack';
import { addCatalogue, openTab, preferenceLink, textIn, visit } from '../links/pages';
import { newOrganization, sql, times, userPath } from '../support';
import { addForm, confirm, mailsOf, mailsWith, signUp } from './mail';

const ANA = 'ana@example.com';

async function publisher() {
  const api = await newOrganization();
  await addCatalogue(api);
  return api;
}

const verdictOn = async (api, purpose = 'letter') =>
  (await api.ok('POST', '/v1/consents/check', { purpose, organization_user_ids: [ANA] })).data[0].reason;

test('a sign-up counts once it is confirmed, the history has both steps, and erasure takes the mail', async () => {
  const api = await publisher();
  const form = await addForm(api);
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { keep_sign_up_ip: true });
  expect(textIn(await visit(form.url, 'de'))).toContain('Rundbrief Unsere Neuigkeiten');
  await signUp(form, ' Ana@Example.com', { language: 'de', name: 'BUY PILLS' });
  await signUp(form, ANA, { language: 'de' });
  const [mail] = await mailsWith(api, 'outbox', 2);
  expect(mail.text).toMatch(/^Test hat .*- Rundbrief: .*http/s);
  expect((await api.ok('GET', '/v1/sign-ups')).data).toMatchObject([
    { organization_user_id: ANA, purposes_id: ['letter'] },
  ]);

  await visit(mail.link);
  expect(await verdictOn(api)).toBe('pending');
  await confirm(mail);
  expect(await verdictOn(api)).toBe('granted');
  expect((await api.ok('GET', '/v1/sign-ups')).data).toEqual([]);
  expect(await api.ok('GET', '/v1/sign-ups/stats')).toEqual({ signed_up: 1, confirmed: 1, pending: 0 });

  const { id } = await api.user(ANA);
  const receipt = await api.ok('GET', `/v1/consents/users/${id}/receipt`);
  const steps = receipt.entries
    .map(({ entry }) => JSON.parse(entry))
    .filter(({ event }) => event?.id === mail.event_id);
  const event = {
    source: { form_id: form.id, ip: '127.0.0.1' },
    confirmation_mail: { text: mail.text.replace(mail.link, '{link}') },
  };
  const wording = [{ version: 1, language: 'de' }];
  expect(steps).toMatchObject(['event.created', 'event.confirmed'].map((type) => ({ type, event, wording })));
  expect(JSON.stringify(receipt)).not.toContain('PILLS');
  expect((await (await api.withScopes('read')).ok('GET', `/v1/mails/${mail.id}`)).link).toBeNull();

  await api.ok('DELETE', userPath(ANA));
  const left =
    'SELECT FROM consents.mails WHERE organization_id = $1 UNION ALL SELECT FROM consents.sign_ups WHERE organization_id = $1';
  expect(await sql(left, [api.organizationId])).toEqual([]);
  await signUp(form, ANA);
  await confirm((await mailsWith(api, 'outbox'))[0]);
  expect(await verdictOn(api)).toBe('granted');
});

test('of several purposes none is ticked, and signing up again changes no choice', async () => {
  const api = await publisher();
  const form = await addForm(api, { purposes_id: ['letter', 'offers'] });
  await api.choose('Ana@example.com', { letter: false, offers: true });
  expect((await openTab(form.url)).ticked).toEqual([]);
  expect(textIn(await signUp(form, ANA, { purposes_id: 'other' }))).toContain('Tick at least one box');

  await api.ok('PATCH', '/v1/metadata/purposes/letter', { details: 'Reworded' });
  await signUp(form, ANA, { purposes_id: 'letter', 'version.letter': '1' });
  const [mail] = await mailsWith(api, 'outbox');
  expect(await api.choicesOf('Ana@example.com')).toMatchObject({ letter: false, offers: true });
  await confirm(mail);
  expect(await api.choicesOf('Ana@example.com')).toMatchObject({ letter: true, offers: true });
  const event = await api.ok('GET', `/v1/consents/events/${mail.event_id}?organization_user_id=Ana@example.com`);
  expect([event.consents.purposes, event.source.ip]).toMatchObject([[{ id: 'letter', version: 1 }], undefined]);
});

test('a form cannot flood a mailbox, and every address gets the same answer', async () => {
  const api = await publisher();
  const forms = [await addForm(api), await addForm(api)];
  await api.ok('POST', '/v1/suppressions', { address: 'gone@example.com', reason: 'bounce' });
  const answers = await Promise.all([
    ...[ANA, 'ANA@example.com', 'ana+1@example.com', 'ana+2@example.com', ANA, ANA].map((email, n) =>
      signUp(forms[n % 2], email),
    ),
    signUp(forms[0], 'gone@example.com'),
    signUp(forms[0], 'bot@example.com', { website: 'x' }),
  ]);
  expect(new Set(answers.map(({ status, body }) => status + body)).size).toBe(1);
  await Promise.all([mailsWith(api, 'outbox', 3), mailsWith(api, 'suppressed')]);

  const twice = await submitForm(forms[0].url, [
    ['email', 'a@example.com'],
    ['email', '"><b>@example.com'],
  ]);
  expect([twice.status, twice.body.includes('<b>')]).toEqual([400, false]);
  expect(await mailsOf(api)).toHaveLength(4);

  const statuses = (await times(55, () => signUp(forms[0], ANA))).map(({ status }) => status);
  expect(statuses.filter((status) => status === 429)).toHaveLength(2);
});

test("a visitor's Host header does not reach the mail", async () => {
  const api = await publisher();
  const { url } = await addForm(api);
  await new Promise((resolve) =>
    request(url, { method: 'POST', headers: { host: 'evil.example' } }, (reply) => resolve(reply.resume())).end(
      `email=${ANA}`,
    ),
  );
  expect(new URL((await mailsWith(api, 'outbox'))[0].link).origin).toBe(api.url);
});

test('a preferences form mails users, by their ID or their profile, and nobody else', async () => {
  const api = await publisher();
  const form = await addForm(api, { type: 'preferences', purposes_id: [] });
  await api.choose(ANA, { letter: true });
  await api.choose(
    'crm-7',
    { offers: true },
    { user: { organization_user_id: 'crm-7', metadata: { email: 'Bo@example.com', friend: 'who@example.com' } } },
  );
  const answers = [
    await signUp(form, 'who@example.com'),
    await signUp(form, ANA),
    await signUp(form, 'bo@example.com'),
  ];
  expect(new Set(answers.map(({ body }) => body)).size).toBe(1);
  await waitFor(
    'the requests',
    async () =>
      (await sql('SELECT FROM consents.link_requests WHERE organization_id = $1', [api.organizationId])).length === 0,
  );
  const mails = await mailsWith(api, 'outbox', 2);
  const seen = await Promise.all(mails.map(async ({ to, link }) => [to, (await openTab(link)).ticked.filter(Boolean)]));
  expect(Object.fromEntries(seen)).toEqual({ [ANA]: ['letter'], 'bo@example.com': ['offers'] });
  expect(Date.parse(mails[0].expires_at) - Date.now()).toBeLessThanOrEqual(3_600_000);
});

test('an integrator has the confirmation mailed, on request or by a setting', async () => {
  const api = await publisher();
  const validation = { type: 'email' };
  const user = { organization_user_id: 'crm-7', metadata: { email: ANA } };
  const pending = await api.choose('crm-7', { letter: true, 'BUY PILLS': true }, { validation, user });
  expect(await mailsOf(api)).toEqual([]);
  const ask = (id, body?) => api.send('POST', `/v1/consents/events/${id}/send-confirmation`, body);
  expect((await ask(pending.id, { language: 'fr' })).body.status).toBe('queued');
  const [mail] = await mailsWith(api, 'outbox');
  expect([mail.to, mail.subject, mail.text.includes('PILLS')]).toEqual([
    ANA,
    expect.stringMatching(/^Veuillez/),
    false,
  ]);
  await confirm(mail);
  expect((await api.choicesOf('crm-7')).letter).toBe(true);
  const nameless = await api.choose('crm-8', { letter: true }, { validation });
  expect((await Promise.all([ask(pending.id), ask('none'), ask(nameless.id)])).map(({ status }) => status)).toEqual([
    409, 404, 400,
  ]);

  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { send_validation_emails: true });
  const { id_token } = await api.ok('POST', '/v1/consents/tokens', {
    organization_user_id: 'bo@example.com',
    validations: { email: { enabled: true } },
  });
  const choose = () => api.with({ token: id_token }).choose('bo@example.com', { offers: true }, { id: 'once' });
  expect([await choose(), await choose()]).toMatchObject([{ status: 'pending_approval' }, { id: 'once' }]);
  await confirm((await mailsWith(api, 'outbox', 2))[0]);
  expect(await api.choicesOf('bo@example.com')).toEqual({ offers: true });
  const unsent = await api.send('POST', '/v1/consents/events', {
    organization_user_id: 'crm-9',
    validation,
    metadata: { a: 1 },
  });
  expect([unsent.body.status, unsent.headers.get('assent-warning')]).toEqual([
    'pending_approval',
    expect.stringContaining('confirmation_not_sent'),
  ]);
});

test("a brand's pages and mail are its own, and leaving it leaves the other titles", async () => {
  const [api, stranger] = await Promise.all([publisher(), newOrganization()]);
  const { id: brand_id } = await api.ok('POST', '/v1/brands', {
    name: 'The Daily',
    purposes_id: ['letter'],
    mail_from: 'hi@daily.example',
  });
  const form = await addForm(api, { brand_id });
  await api.choose(ANA, { offers: true });
  await signUp(form, ANA);
  const [mail] = await mailsWith(api, 'outbox');
  expect([mail.from, mail.subject, textIn(await confirm(mail))]).toEqual([
    'hi@daily.example',
    ...Array(2).fill(expect.stringContaining('The Daily')),
  ]);

  const url = await preferenceLink(api, ANA, { brand_id });
  expect((await api.send('DELETE', `/v1/brands/${brand_id}`)).status).toBe(409);
  await api.ok('DELETE', `/v1/forms/${form.id}`);
  await api.ok('DELETE', `/v1/brands/${brand_id}`);
  expect(textIn(await visit(url))).toMatch(/covers only The Daily(?!.*Offers)/);
  await send('POST', url, 'List-Unsubscribe=One-Click');
  expect(await api.choicesOf(ANA)).toMatchObject({ letter: false, offers: true });

  const own = await api.ok('POST', '/v1/brands', { name: 'Weekly' });
  const refused = await Promise.all([
    visit(form.url),
    stranger.send('GET', `/v1/brands/${own.id}`),
    stranger.send('POST', '/v1/consents/links', { organization_user_id: ANA, action: 'preferences', brand_id: own.id }),
    api.send('POST', '/v1/brands', { name: 'X', reply_to: 'a@example.com\r\nBcc: b@example.com' }),
    api.send('POST', '/v1/forms', { type: 'signup', name: 'X', purposes_id: ['nwes'] }),
  ]);
  expect(refused.map(({ status }) => status)).toEqual([404, 404, 400, 400, 400]);
});

test('grants that will lapse are listed, each with a link that renews it', async () => {
  const api = await publisher();
  const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
  for (const [user, days] of [
    [ANA, -25],
    ['fresh', -1],
    ['lapsed', -40],
  ])
    await api.choose(user, { offers: true }, { created_at: inDays(days) });
  const list = async () =>
    (
      await api.ok(
        'GET',
        `/v1/consents/audience?purpose=offers&format=csv&renewal_links=true&lapses_before=${inDays(10)}`,
      )
    )
      .trim()
      .split('\r\n');
  const [head, row, ...others] = await list();
  expect([head, others]).toEqual([expect.stringMatching(/chosen_at,expires_at,renewal_url$/), []]);
  const [user, , expiresAt, url] = row.replaceAll('"', '').split(',');
  expect([user, Math.round((Date.parse(expiresAt) - Date.now()) / 86_400_000)]).toEqual([ANA, 5]);
  const tab = await openTab(url);
  expect(await list()).toHaveLength(2);
  await tab.save();
  expect(await list()).toHaveLength(1);
});

test('a sign-up is for the customer who has that address in their profile', async () => {
  const api = await newOrganization();
  const user = { organization_user_id: 'crm-77', metadata: { email: 'Ana@example.com', notes: 'x'.repeat(5000) } };
  await api.choose('crm-77', { letter: false }, { user });
  await signUp(await addForm(api), 'ana@example.com');
  const [mail] = await mailsWith(api, 'outbox');
  expect([mail.to, await api.choicesOf('crm-77')]).toEqual(['ana@example.com', { letter: false }]);
  await confirm(mail);
  expect([await api.choicesOf('crm-77'), (await api.ok('GET', '/v1/consents/users')).data.length]).toEqual([
    { letter: true },
    1,
  ]);
});
