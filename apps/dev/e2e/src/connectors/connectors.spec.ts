import { Mailchimp, send } from '@assent/test-stack';
import { newOrganization } from '../support';
import { Connected } from './connected';

test('a connector takes a refusal each way, believes only signed calls, and never shows its key', () =>
  Connected.during(Mailchimp, async (both) => {
    const { api, tool } = both;
    await both.choose('ana@example.com', true);
    await both.choose('bo@example.com', true);
    const connector = await both.connect();
    expect([...tool.webhooks.values()].map(({ url }) => url)).toEqual([connector.inbound_url]);
    await both.untilMailed('ana@example.com');
    await both.untilMailed('bo@example.com');
    await both.choose('bo@example.com', false);
    await both.untilMailed('bo@example.com', false);

    tool.losesWebhooks = true;
    tool.unsubscribe('ana@example.com');
    const { url, body, headers } = tool.posted.at(-1);
    for (const forged of [
      [url, body, {}],
      [url, body.replace('ana', 'eve'), headers],
      [`${url}x`, body, headers],
    ])
      expect((await send('POST', ...forged)).status).toBe(401);
    expect(await api.choicesOf('ana@example.com')).toEqual({ news: true });
    for (let calls = 0; calls < 2; calls++) expect((await send('POST', url, body, headers)).status).toBe(200);
    const events = await both.eventsOf('ana@example.com');
    expect(events.map(({ source }) => source)).toEqual([undefined, { type: 'connector', connector_id: connector.id }]);

    const stranger = await newOrganization();
    for (const rest of ['', '/differences', '/log'])
      expect((await stranger.send('GET', both.path + rest)).status).toBe(404);
    await api.ok('DELETE', both.path);
    expect(tool.webhooks.size).toBe(0);
    const audit = await api.ok('GET', '/v1/audit?action=connector');
    expect(audit.data.map(({ action }) => action)).toEqual(['connector.deleted', 'connector.created']);
    expect(JSON.stringify([connector, audit])).not.toContain(tool.apiKey);
  }));

test('a connector that could not work is refused, with the field that is wrong', () =>
  Connected.during(Mailchimp, async (both) => {
    const given = { ...both.tool.settings, purpose: 'news' };
    const refusalOf = async (change, api = both.api) => {
      const { status, body } = await api.send('POST', '/v1/connectors', { ...given, ...change });
      return [status, ...Object.keys(body.errors)].join(' ');
    };
    expect(await refusalOf({ api_key: 'wrong-us1' })).toBe('400 api_key');
    expect(await refusalOf({ api_key: 'two\nlines' })).toBe('400 api_key');
    expect(await refusalOf({ list_id: 'other' })).toBe('400 list_id');
    expect(await refusalOf({ list_id: '../ping' })).toBe('400 list_id');
    expect(await refusalOf({ type: 'listmonk', list_id: 3, base_url: undefined })).toBe('400 base_url');
    expect(await refusalOf({ base_url: given.base_url.replace('//', '//user:password@') })).toBe('400 base_url');
    expect(await refusalOf({}, await both.api.withScopes('manage'))).toBe('403 scope');
    await both.connect({ paused: true });
    expect(await refusalOf({ purpose: 'offers' })).toBe('409 list_id');
    expect((await both.api.send('POST', `${both.path}/compare`, { repair: true })).status).toBe(409);
    expect(both.tool.writes).toBe(0);
  }));

test("SES's and SendGrid's hard bounces and complaints reach the do-not-contact list, by a secret URL", async () => {
  const api = await newOrganization();
  const [ses, sendgrid] = await Promise.all(
    ['ses', 'sendgrid'].map((type) => api.ok('POST', '/v1/bounce-sources', { type })),
  );
  const bounce = { bounceType: 'Permanent', bouncedRecipients: [{ emailAddress: 'Ana <Ana@example.com>' }] };
  const envelope = { Type: 'Notification', Message: JSON.stringify({ notificationType: 'Bounce', bounce }) };
  const events = [
    { event: 'spamreport', email: 'bo@example.com' },
    { event: 'deferred', email: 'cy@example.com' },
  ];
  expect((await send('POST', `${ses.inbound_url}x`, envelope)).status).toBe(401);
  expect((await send('POST', ses.inbound_url, envelope, { 'content-type': 'text/plain' })).status).toBe(200);
  expect((await send('POST', sendgrid.inbound_url, events)).status).toBe(200);
  expect((await api.ok('GET', '/v1/suppressions')).data).toMatchObject([
    { address: 'bo@example.com', reason: 'complaint' },
    { address: 'ana@example.com', reason: 'bounce' },
  ]);

  expect(JSON.stringify(await api.ok('GET', '/v1/bounce-sources'))).not.toContain('inbound');
  await api.ok('DELETE', `/v1/bounce-sources/${sendgrid.id}`);
  expect((await send('POST', sendgrid.inbound_url, events)).status).toBe(401);
});
