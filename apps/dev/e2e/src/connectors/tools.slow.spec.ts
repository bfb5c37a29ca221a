import { send, waitFor } from '@assent/test-stack';
import { sql, userPath } from '../support';
import { Connected, TOOLS, kindsIn } from './connected';

const [ANA, BO, CY, DEE] = ['ana+news', 'bo', 'cy', 'dee'].map((name) => `${name}@example.com`);
const withEmail = (id: string, email: string) => ({ user: { organization_user_id: id, metadata: { email } } });

/** They mostly wait, so they run side by side. */
const forEachTool = (title: string, work: (both: Connected) => Promise<void>) =>
  test.concurrent.each(TOOLS.map((Kind) => [Kind.name, Kind]))(`%s: ${title}`, (_name, Kind) =>
    Connected.during(Kind, work),
  );

forEachTool(
  'grants, refusals, suppressions, moves and erasures go out, and their echoes store nothing',
  async (both) => {
    const { api, tool } = both;
    await both.connect();
    await both.choose('crm-1', true, withEmail('crm-1', 'Ana+news@Example.com'));
    await both.untilMailed(ANA);
    const [unsubscribe, preferences] = Object.values(tool.fieldsOf(ANA));
    expect((await send('GET', preferences)).status).toBe(200);
    await send('POST', unsubscribe, 'List-Unsubscribe=One-Click');
    await both.untilMailed(ANA, false);
    await both.choose('crm-1', true);
    await both.untilMailed(ANA);

    await api.ok('POST', '/v1/suppressions', { address: '@example.com', reason: 'manual' });
    await both.untilMailed(ANA, false);
    await both.settled();
    await api.ok('DELETE', '/v1/suppressions/@example.com');
    await both.untilMailed(ANA);

    await api.ok('PATCH', userPath('crm-1'), { metadata: { email: BO } });
    await both.untilMailed(BO);
    await both.settled();
    expect(tool.has(ANA)).toBe(false);
    expect(await both.eventsOf('crm-1')).toHaveLength(3);
    expect(await both.compare()).toMatchObject({ status: 'done', subscribed: 1, differences: [] });

    await api.ok('DELETE', userPath('crm-1'));
    await waitFor('the deletion', () => !tool.has(BO));
    await both.settled();
    const id = both.path.split('/').at(-1);
    expect(await sql('SELECT key FROM consents.contacts WHERE connector_id = $1', [id])).toEqual([]);
    expect((await api.ok('GET', '/v1/consents/users')).data).toEqual([]);
  },
);

forEachTool('unsubscriptions and bounces come in, and a subscription there lifts no refusal', async (both) => {
  const { api, tool } = both;
  await both.choose('crm-1', true, withEmail('crm-1', ANA));
  for (const address of [BO, CY]) await both.choose(address, true);
  await both.connect();
  await both.settled();
  tool.unsubscribe(ANA);
  tool.bounce(BO, 'bounce');
  tool.bounce(CY, 'complaint');
  await both.untilRefused('crm-1');
  await waitFor('the suppressions', async () => (await both.suppressions()).length === 2);
  await both.settled();

  tool.signUp(ANA);
  tool.signUp(DEE, { isConfirmed: true });
  // A report that comes first must not keep the poll from mending it.
  await both.compare();
  await both.untilMailed(ANA, false);
  expect(kindsIn(await both.compare({ repair: true }))).toEqual({ [DEE]: 'no_consent' });
  expect(await both.suppressions()).toEqual([`${BO} bounce`, `${CY} complaint`]);
  expect(await api.choicesOf(BO)).toEqual({ news: true });
  expect(await both.eventsOf('crm-1')).toHaveLength(2);
  expect([tool.mails(DEE), (await api.send('GET', userPath(DEE))).status]).toEqual([true, 404]);

  await api.ok('PATCH', both.path, { trust_opt_ins: true });
  await both.compare({ repair: true });
  expect(await api.choicesOf(DEE)).toEqual({ news: true });
});

forEachTool('a comparison reads every page, changes nothing by itself, and mends both sides', async (both) => {
  const { api, tool } = both;
  tool.pageLimit = 2;
  for (const address of [ANA, BO, DEE]) tool.signUp(address);
  for (const address of [ANA, CY]) await both.choose(address, true);
  await both.choose(BO, false);
  tool.unsubscribe(ANA);
  await both.connect({ paused: true });
  const kinds = { [ANA]: 'unsubscribed_there', [BO]: 'still_subscribed', [CY]: 'missing', [DEE]: 'no_consent' };
  expect(kindsIn(await both.compare())).toEqual(kinds);
  expect([tool.writes, await api.choicesOf(ANA), (await both.read()).agreed_at]).toEqual([0, { news: true }, null]);

  await api.ok('PATCH', both.path, { paused: false });
  await waitFor('agreement', async () => (await both.read()).agreed_at);
  expect([ANA, BO, CY, DEE].map((address) => tool.mails(address))).toEqual([false, false, true, true]);
  expect(await api.choicesOf(ANA)).toEqual({ news: false });
  expect(kindsIn(await both.compare())).toEqual({ [DEE]: 'no_consent' });
});

forEachTool('a revoked key pauses it, and neither that nor a rate limit loses a refusal', async (both) => {
  const { api, tool } = both;
  await both.choose(ANA, true);
  await both.connect();
  await both.settled();
  tool.apiKey = `new${tool.apiKey}`;
  await both.choose(ANA, false);
  await waitFor('the pause', async () => (await both.read()).paused_reason);
  await waitFor('the backlog', async () => (await both.read()).backlog.waiting === 1);
  tool.refusesNext = 2;
  expect(await api.ok('PATCH', both.path, { api_key: tool.apiKey })).toMatchObject({
    paused: false,
    paused_reason: null,
  });
  await both.untilMailed(ANA, false);
});
