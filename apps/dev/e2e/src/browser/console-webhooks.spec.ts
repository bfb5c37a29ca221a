import { waitFor } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';
import { deliveries, newReceiver, userPath } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();

test('creates, tests, edits, rotates, pauses and deletes a webhook', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const receiver = await newReceiver(({ path }, response) =>
    path === '/token' ? void response.end('{"access_token": "let-in", "expires_in": 600}') : 204,
  );
  const stored = async () => (await tab.api.ok('GET', '/v1/webhooks')).data[0];
  async function expectTestSignedWith(secret: string) {
    const count = receiver.requests.length;
    await Promise.all([tab.page.waitForResponse('**/test'), tab.press('Send a test')]);
    await tab.sees('HTTP 204');
    const { text, headers } = receiver.requests.slice(count).at(-1);
    expect(new Webhook(secret).verify(text, headers)).toMatchObject({ type: 'webhook.test' });
    expect(headers.authorization).toBe('Bearer let-in');
  }

  await tab.visit('webhooks/new');
  await tab.sees('"parameters": {');
  for (const label of ['Flatten the body', 'user.updated', 'Authenticate with OAuth']) await tab.field(label).check();
  await tab.sees('"parameters__');
  await tab.field('Retries').selectOption('custom');
  await tab.fill({ 'Receiver URL': receiver.url, Regulations: 'GDPR', 'Retry schedule': '60, 10' });
  await tab.fill({ 'Token URL': `${receiver.url}/token`, 'Client ID': 'assent', 'Client secret': 'hush' });
  await tab.press('Create webhook');
  await tab.sees('This must ascend');
  await tab.fill({ 'Retry schedule': '10, 60' });
  await tab.press('Create webhook');
  const secret = await tab.copy('Signing secret');
  await tab.press('Done');
  await expectTestSignedWith(secret);
  expect(await tab.page.content()).not.toContain(secret);

  await tab.follow('Edit');
  await tab.fill({ Description: 'CRM' });
  await tab.press('Save webhook');
  await tab.press('Rotate secret');
  await tab.press('Rotate');
  const rotated = await tab.copy('Signing secret');
  await tab.press('Done');
  expect(rotated).not.toBe(secret);
  await expectTestSignedWith(rotated);

  await tab.press('Pause');
  await tab.sees('This webhook is paused');
  expect(await stored()).toMatchObject({
    description: 'CRM',
    event_types: ['user.updated'],
    regulations: ['gdpr'],
    flatten: true,
    retry_schedule_seconds: [10, 60],
    paused: true,
  });

  await tab.press('Delete');
  await tab.press('Delete webhook');
  await tab.sees('No webhooks yet');
});

test('shows dead deliveries with their payload and attempts, purges one and replays the rest', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  await page.clock.install();
  const receiver = await newReceiver((_request, response) => void response.writeHead(500).end(MARKUP));
  const { id } = await api.addWebhook(receiver.url, { retry_schedule_seconds: [] });
  await api.choose('crm-77', { newsletter: false });
  await deliveries(api, id, 'dead', 2);

  await tab.follow('Webhooks');
  await tab.sees('2 dead');
  await tab.follow(receiver.url);
  await tab.press('user.created');
  await tab.sees('"organization_user_id": "crm-77"');
  await tab.sees(MARKUP, page.getByRole('dialog'));
  await tab.press('Purge');
  await page.keyboard.press('Escape');
  await tab.press('Purge');
  await tab.press('Discard for good');
  await tab.sees('1 delivery ran out of retries');

  receiver.respond = () => 200;
  await tab.press('Replay all');
  await tab.press('Send again');
  await deliveries(api, id, 'delivered', 1);
  await page.clock.fastForward(5000);
  await page.getByRole('img', { name: 'Last 24 hours: 1 delivered, 0 pending, 0 dead' }).waitFor();
  expect(await textsOf(tab.row('HTTP 200'))).toEqual([expect.stringMatching(/^event.created Delivered 2 /)]);
  await tab.press('Dead');
  await tab.sees('No dead deliveries');
});

test('sets headers, token parameters and success statuses, and keeps a header that it cannot show', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const receiver = await newReceiver(({ path }, response) =>
    path === '/token' ? void response.end('{"access_token": "let-in"}') : 302,
  );
  const cell = (row: string, label: string) =>
    tab.page.getByRole('group', { name: row, exact: true }).getByLabel(label);
  async function addRow(noun: string, name: string, value: string) {
    await tab.press(`Add a ${noun.toLowerCase()}`);
    await cell(`${noun} 1`, 'Name').fill(name);
    await cell(`${noun} 1`, 'Value').fill(value);
  }

  await tab.visit('webhooks/new');
  await tab.field('Authenticate with OAuth').check();
  await tab.fill({ 'Receiver URL': receiver.url, 'Other success statuses': '302' });
  await tab.fill({ 'Token URL': `${receiver.url}/token`, 'Client ID': 'assent', 'Client secret': 'hush' });
  await addRow('Token parameter', 'audience', MARKUP);
  await addRow('Header', 'Host', 'the-key');
  await tab.press('Create webhook');
  await tab.sees('This is set by Assent');
  await cell('Header 1', 'Name').fill('X-Api-Key');
  await tab.press('Create webhook');
  await tab.press('Done');
  for (const text of ['Recovered by themselves', '2xx, 302', 'X-Api-Key', `audience=${MARKUP}`]) {
    await tab.sees(text, tab.card('Setup'));
  }

  await tab.follow('Edit');
  await tab.fill({ 'Receiver URL': 'http://127.0.0.1:1/' });
  await tab.sees('The URL has moved');
  expect(await tab.page.content()).not.toContain('the-key');
  await tab.fill({ 'Receiver URL': `${receiver.url}/v2` });
  await tab.field('Recover by itself').uncheck();
  await tab.press('Save webhook');
  await tab.sees('Wait for a replay');
  await tab.press('Send a test');
  await tab.sees('Succeeded', tab.card('Test result'));
  const [tokenRequest, sample] = receiver.requests;
  expect([new URLSearchParams(tokenRequest.text).get('audience'), sample.headers['x-api-key']]).toEqual([
    MARKUP,
    'the-key',
  ]);
});

test('says why a webhook is paused, and until when it waits', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const receiver = await newReceiver(() => 410);
  const { id } = await tab.api.addWebhook(receiver.url);
  await tab.api.choose('crm-77', { newsletter: false });
  await waitFor('the pause', async () => (await tab.api.ok('GET', `/v1/webhooks/${id}`)).paused);

  await tab.follow('Webhooks');
  await tab.sees('Paused by Assent');
  await tab.follow(receiver.url);
  await tab.sees(/This webhook is paused.*410/);
  receiver.respond = (_request, response) => void response.writeHead(429, { 'retry-after': '120' }).end();
  await tab.press('Resume');
  await tab.sees('The receiver asked Assent to wait until');
  await tab.visit('webhooks');
  await tab.sees('Waiting', tab.row(receiver.url));
});

test("marks an erased user's deliveries, and shows no payload for them", async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  const { id } = await api.addWebhook((await newReceiver()).url, { event_types: ['user.created'] });
  await api.choose('crm-77', { newsletter: false });
  await deliveries(api, id, 'delivered', 1);
  await api.ok('DELETE', userPath('crm-77'));
  await waitFor('the wipe', async () => (await deliveries(api, id, 'delivered', 1))[0].erased);

  await tab.visit(`webhooks/${id}`);
  await tab.sees('User erased', tab.row('user.created'));
  await tab.press('user.created');
  await tab.sees("the payload and the receiver's replies were wiped");
  expect(await tab.page.getByRole('group', { name: 'Payload' }).count()).toBe(0);
});

describe("a webhook's page spares the rate limit", () => {
  const POLL_MS = 5000;

  /** The page's clock moves only when told to, and the page notes which of its polls it sends. */
  async function pollingPage() {
    const tab = await ConsoleTab.signedIn(browser());
    const { page } = tab;
    const { id } = await tab.api.addWebhook((await newReceiver()).url);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await tab.visit(`webhooks/${id}`);
    await tab.sees('No deliveries');
    await page.locator('main:not(:has(.loading))').waitFor();
    await page.evaluate(`{
      const original = fetch;
      globalThis.polls = [];
      globalThis.fetch = (request) => (polls.push(/\\w+(?=\\?|$)/.exec(request.url)[0]), original(request));
    }`);
    const count = (name: string) => page.evaluate<number>(`polls.filter((each) => each === '${name}').length`);
    const runUntil = (name: string, polls: number) =>
      waitFor(`poll ${polls} of ${name}`, async () => {
        await page.clock.runFor(POLL_MS / 5);
        return (await count(name)) >= polls;
      });
    return { tab, page, count, runUntil };
  }

  test('in a hidden tab', async () => {
    const { page, count, runUntil } = await pollingPage();
    await page.evaluate(`Object.defineProperty(document, 'hidden', { value: true, configurable: true }), 0`);
    for (let round = 0; round < 5; round++) await page.clock.runFor(POLL_MS);
    expect(await count('health')).toBe(0);

    await page.evaluate('delete document.hidden');
    await runUntil('health', 1);
  });

  test('until a Retry-After has passed', async () => {
    const { tab, page, count, runUntil } = await pollingPage();
    const refusal = { status: 429, headers: { 'retry-after': '3600' }, json: { message: 'Too many.' } };
    await page.route('**/health', (route) => route.fulfill(refusal), { times: 1 });
    await runUntil('health', 1);
    await tab.sees('Try again in 3600 s');

    await runUntil('deliveries', 4);
    expect(await count('health')).toBe(1);
    await page.clock.fastForward(3_600_000);
    await runUntil('health', 2);
  });
});
