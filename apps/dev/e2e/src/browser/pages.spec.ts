import { newOrganization, newReceiver, shared } from '../support';
import { useChromium } from './chromium';

const browser = useChromium();

test('the confirmation page works with no JavaScript, by keyboard, at phone width, and sends no referrer', async () => {
  const api = await newOrganization();
  const site = await newReceiver();
  const { url } = await api.createLink('u', { ads: false }, { confirm: true, redirect_url: `${site.url}/bye` });
  const page = await browser().newPage({ javaScriptEnabled: false, viewport: { width: 320, height: 568 } });

  await page.goto(url);
  const { x, width, height } = await page.getByRole('button', { name: 'Confirm' }).boundingBox();
  expect([x + width <= 320, height >= 44]).toEqual([true, true]);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');

  const [visit] = await site.received(1);
  expect([visit.path, visit.headers.referer]).toEqual(['/bye', undefined]);
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test('a page on another origin changes its own consents with a consent token', async () => {
  const api = await newOrganization();
  const { id_token } = await api.ok('POST', '/v1/consents/tokens', { organization_user_id: 'u' });
  const page = await browser().newPage();
  await page.goto(
    (await newReceiver((_request, response) => void response.setHeader('content-type', 'text/html').end('Shop'))).url,
  );

  const status = await page.evaluate(
    async ([url, token]) => {
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
      const body = JSON.stringify({ consents: { purposes: [{ id: 'ads', enabled: false }] } });
      return (await fetch(`${url}/v1/consents/events`, { method: 'POST', headers, body })).status;
    },
    [shared.url, id_token],
  );
  expect([status, await api.choicesOf('u')]).toEqual([200, { ads: false }]);
});

test('/docs shows the routes, with nothing from another host', async () => {
  const page = await browser().newPage();
  const problems = [];
  page.on('request', (request) => !request.url().startsWith(shared.url) && problems.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));

  await page.goto(`${shared.url}/docs`);
  // Swagger UI draws a long list only as it is scrolled.
  await page.getByText('Consent tokens', { exact: true }).evaluate((heading) => heading.scrollIntoView());
  await page.getByText('Record a choice', { exact: true }).click();
  await page.getByText('"newsletter"').first().waitFor();
  expect(problems).toEqual([]);
});
