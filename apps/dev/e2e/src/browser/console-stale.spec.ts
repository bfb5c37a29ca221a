import { userPath } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab, textsOf } from './console-driver';

const browser = useChromium();
const NEWS = { id: 'news', description: 'Newsletter', details: 'Weekly.' };

test("a stale form saves nothing, shows a colleague's changes, and then keeps both", async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  await api.ok('POST', '/v1/metadata/purposes', NEWS);
  const create = async (kind: string, body: object) => `${kind}/${(await api.ok('POST', `/v1/${kind}`, body)).id}`;
  const webhook = await create('webhooks', { url: 'http://127.0.0.1:9/', paused: true });
  const brand = await create('brands', { name: 'Daily' });
  const form = await create('forms', { type: 'signup', name: 'Footer', purposes_id: ['news'] });

  for (const [route, path, button, [label, typed, mine], theirs, shown] of [
    [
      'settings',
      `organizations/${api.organizationId}`,
      'settings',
      ['Name', 'Mine', { name: 'Mine' }],
      { confirm_links: true },
      'Every link asks for confirmation: off → on',
    ],
    [
      'purposes/news',
      'metadata/purposes/news',
      'purpose',
      ['Details', 'Mine', { details: 'Mine' }],
      { description: 'Letter' },
      'Name: Newsletter → Letter',
    ],
    [
      `${webhook}/edit`,
      webhook,
      'webhook',
      ['Description', 'Mine', { description: 'Mine' }],
      { regulations: ['cpra'] },
      'Regulations: nothing → cpra',
    ],
    [
      brand,
      brand,
      'brand',
      ['Name', 'Mine', { name: 'Mine' }],
      { reply_to: 'desk@acme.example' },
      'Answers go to: nothing → desk@acme.example',
    ],
    [form, form, 'form', ['Name', 'Mine', { name: 'Mine' }], { regulation: 'cpra' }, 'Regulation: gdpr → cpra'],
    [
      'notice',
      'notice',
      'notice',
      ['Days that a grant lasts', '1', { consent_duration: 86_400 }],
      { position: 'top' },
      /Position: \S+ → top/,
    ],
  ]) {
    await tab.visit(route);
    await tab.page.getByRole('button', { name: `Save ${button}` }).waitFor();
    await tab.fill({ [label]: typed });
    await api.ok('PATCH', `/v1/${path}`, theirs);
    await tab.press(`Save ${button}`);
    await tab.sees(shown);
    expect(await api.ok('GET', `/v1/${path}`)).not.toMatchObject(mine);
    const [answer] = await Promise.all([
      tab.page.waitForResponse((each) => each.request().method() === 'PATCH'),
      tab.press(`Save ${button}`),
    ]);
    expect([answer.status(), await api.ok('GET', `/v1/${path}`)]).toMatchObject([200, { ...mine, ...theirs }]);
    await tab.sees(/[sS]aved/, tab.page.locator('.toast'));
  }
});

test('"Erase" on a page from before a merge erases nobody', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  const { user } = await api.choose('goes', { news: true });
  await api.choose('stays', { news: true });
  await tab.visit(`users/${user.id}`);
  await tab.press('Erase');
  await api.ok('POST', userPath('stays').replace('?', '/merge?'), { user_id: user.id });
  await tab.fill({ 'Type “erase” to go on': 'erase' });
  await tab.press('Erase user');
  await tab.sees('Nothing was done');
  await tab.sees('This deletes stays');
  expect(await api.choicesOf('stays')).toEqual({ news: true });
});

test('the past keeps its regulation and its words, a renewal says so, and a receipt has the claimed dates', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  await api.ok('POST', '/v1/metadata/purposes', NEWS);
  const consents = { purposes: [{ id: 'news', enabled: true, version: 1 }] };
  const { user } = await api.choose('ana', {}, { consents, regulation: 'cpra', created_at: '2024-02-03T04:05:06Z' });
  await api.choose('ana', { news: false }, { created_at: '2024-01-01' });
  await api.ok('PATCH', '/v1/metadata/purposes/news', { description: 'Partner offers' });
  await api.choose('ana', { news: true }, { regulation: 'cpra' });

  await tab.visit(`users/${user.id}`);
  expect((await textsOf(page.locator('.entry')))[0]).toMatch(/Renewed: Partner offers Granted/);
  await tab.press('CPRA');
  await tab.fill({ 'As of': '2024-06-01' });
  await tab.sees('Newsletter', tab.card('Status'));
  await tab.sees('Granted', tab.card('Status'));
  await tab.follow('Receipt');
  await tab.sees('2024-02-03 04:05:06 UTC', tab.card('History'));
  await tab.sees('news: renewed');
});

test('what is left on the screen after a failed request is marked as old', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { id } = await tab.api.addWebhook('http://127.0.0.1:9/', { paused: true });
  await tab.visit(`webhooks/${id}`);
  await tab.sees('Send a test');
  await tab.page.route(`**/v1/webhooks/${id}`, (route) =>
    route.request().method() === 'GET' ? route.abort() : route.continue(),
  );
  await tab.press('Resume');
  await tab.sees('may be out of date');
});
