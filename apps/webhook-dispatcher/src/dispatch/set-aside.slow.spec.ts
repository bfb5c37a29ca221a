import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Receiver, serviceUnderTest, waitFor } from '@assent/medium';
import { removeFolder, temporaryFolder } from '@assent/test-stack';

const dispatcher = serviceUnderTest('webhook-dispatcher', { beside: ['consents-service'] });

let receiver: Receiver;
beforeEach(async () => (receiver = await Receiver.start()));
afterEach(() => receiver.stop());

const EVENTS = { event_types: ['event.created' as const] };
const arrived = () => receiver.requests.map(({ body }) => body.parameters.entity.id);
const setAside = async (...flags: string[]) =>
  (await dispatcher.assent(['set-aside', ...flags])).stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

// Flattening this once took more memory than there was, at every start, and no organization got a webhook.
test('a refusal beside metadata that is too large to flatten arrives under its usual key', async () => {
  const organization = await dispatcher.newOrganization();
  await organization.addWebhook(receiver.url, { ...EVENTS, flatten: true });
  const leaves = Object.fromEntries(Array.from({ length: 22_000 }, (_, n) => [n.toString(36), 0]));
  await organization.choose('u', { ads: false }, { metadata: { ['k'.repeat(15_000)]: leaves } });

  const [{ body }] = await receiver.received(1);
  expect(body).toMatchObject({ partly_flattened: true, parameters__entity__consents__purposes__ads__enabled: false });
  expect(body[`parameters__entity__metadata__${'k'.repeat(15_000)}`]).toEqual(leaves);
});

describe('while one change cannot become a delivery', () => {
  beforeEach(() =>
    dispatcher.sql(`
      CREATE OR REPLACE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''planted''; END';
      CREATE TRIGGER planted BEFORE INSERT ON webhooks.deliveries FOR EACH ROW WHEN (NEW.request_id = 'bad')
        EXECUTE FUNCTION fail()`),
  );
  const mend = () => dispatcher.sql('DROP TRIGGER IF EXISTS planted ON webhooks.deliveries');
  afterEach(mend);

  async function park(types: object) {
    const organization = await dispatcher.newOrganization();
    await organization.addWebhook(receiver.url, types);
    const event = { id: 'bad', user: { organization_user_id: 'ana' } };
    await organization.call('assent.events.create', { event }, { requestId: 'bad', deadline: Date.now() + 10_000 });
    await organization.choose('ana', { ads: false }, { id: 'later' });
    await organization.choose('ben', { ads: false }, { id: 'other' });
    await receiver.received(1);
    return organization;
  }

  test("others go on, its user's later ones wait, and a retry brings them in order", async () => {
    await park(EVENTS);
    expect(await setAside()).toMatchObject([{ loop: 'stream intake', attempts: 2, error: 'P0001' }]);
    expect(arrived()).toEqual(['other']);

    await mend();
    await setAside('--retry');
    await receiver.received(3);
    expect(arrived()).toEqual(['other', 'bad', 'later']);
    expect(await dispatcher.sql('SELECT FROM webhooks.parked_changes')).toEqual([]);
  });

  test("an erasure deletes the user's parked changes, and the receiver still hears of it", async () => {
    const organization = await park({ event_types: ['event.created', 'user.deleted'] });
    await organization.erase('ana');
    await receiver.received(2);
    await waitFor(
      'the erasure to end',
      async () => (await dispatcher.sql('SELECT FROM consents.erasures')).length === 0,
    );
    expect(receiver.requests.map(({ body }) => body.type)).toEqual(['event.created', 'user.deleted']);
    expect(await dispatcher.sql('SELECT FROM webhooks.parked_changes')).toEqual([]);
  });
});

test('a delivery that ends its process is set aside, in its place, until the operator retries it', async () => {
  const folder = temporaryFolder();
  const planted = join(folder, 'planted.cjs');
  writeFileSync(
    planted,
    `const { prototype } = require('node:http').ClientRequest;
     const { end } = prototype;
     prototype.end = function (body) {
       if (String(body).includes('"deadly"')) process.kill(process.pid, 'SIGKILL');
       return end.call(this, body);
     };`,
  );
  const organization = await dispatcher.newOrganization();
  const { id } = await organization.addWebhook(receiver.url, { ...EVENTS, paused: true });
  await organization.choose('ana', { ads: true }, { id: 'deadly' });
  await organization.choose('ana', { ads: false }, { id: 'later' });
  await organization.choose('ben', { ads: false }, { id: 'other' });
  const pending = () => dispatcher.sql(`SELECT id FROM webhooks.deliveries WHERE status = 'pending' ORDER BY sequence`);
  await waitFor('three deliveries', async () => (await pending()).length === 3);
  const [deadly] = await pending();

  const { replica } = dispatcher;
  const sound = replica.env.NODE_OPTIONS;
  const skipWaits = () =>
    dispatcher.sql(`UPDATE webhooks.webhooks SET paused = false, leased_until = NULL WHERE id = '${id}';
      UPDATE webhooks.deliveries SET due_at = now(); UPDATE webhooks.lanes SET due_at = now()`);
  await replica.stop();
  replica.env.NODE_OPTIONS = `${sound} --require ${planted}`;
  // Once with the others, and twice alone.
  for (let kill = 0; kill < 3; kill++) {
    await skipWaits();
    await replica.start().catch(() => undefined);
    expect(await replica.process.exited).toBeNull();
  }
  await skipWaits();
  await replica.start();
  removeFolder(folder);

  const detail = () => organization.call('assent.deliveries.get', { webhookId: id, id: deadly.id });
  await waitFor('it to be passed over', async () => (await detail()).last_attempt && (await pending()).length === 2);
  expect(await detail()).toMatchObject({
    status: 'pending',
    last_attempt: { error: expect.stringContaining('Set aside') },
  });
  expect(new Set(arrived())).toEqual(new Set(['other']));
  expect(await dispatcher.metrics()).toContain('assent_work_set_aside{loop="webhook delivery"} 1');

  await replica.stop();
  replica.env.NODE_OPTIONS = sound;
  expect(await setAside('--retry')).toContainEqual(expect.objectContaining({ item: deadly.id, error: null }));
  await skipWaits();
  await replica.start();
  await waitFor('the rest', async () => (await pending()).length === 0);
  expect(arrived().slice(-2)).toEqual(['deadly', 'later']);
});
