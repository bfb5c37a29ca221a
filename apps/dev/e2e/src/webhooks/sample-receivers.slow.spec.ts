import { freePort } from '@assent/embedded';
import {
  PACKAGE_ROOT,
  type Api,
  AssentProcess,
  type Received,
  eventWith,
  send,
  waitFor,
  daysAgo,
} from '@assent/test-stack';
import fc from 'fast-check';
import { deliveries, eventsPath, newOrganization, newReceiver, sql, stoppedAfterTest, userPath } from '../support';
import { read } from '../support/pages';

const [STATUS_SAMPLE, EVENT_SAMPLE] = ['statuses', 'events'].map((kind) => read(`docs/samples/follow-${kind}.mjs`));
const KINDS = [
  ['statuses', STATUS_SAMPLE, ['user.created', 'user.updated', 'user.deleted']],
  ['events', EVENT_SAMPLE, ['event.created', 'event.updated', 'event.deleted', 'user.deleted']],
] as const;

/** One line for each choice that is made. Only the sample that follows statuses knows of renames. */
const linesOf = (users, kind: string) =>
  users
    .flatMap(({ id, organization_user_id: name, purposes }) =>
      purposes
        .filter(({ enabled }) => enabled != null)
        .map(
          (choice) => `${id} ${kind === 'statuses' ? name : ''} ${choice.regulation} ${choice.id} ${choice.enabled}`,
        ),
    )
    .sort();

async function truthOf(api: Api, kind: string) {
  const users = [];
  for (const regulation of ['gdpr', 'cpra']) {
    for (const user of (await api.ok('GET', `/v1/consents/users?regulation=${regulation}`)).data) {
      users.push({ ...user, purposes: user.consents.purposes.map((purpose) => ({ ...purpose, regulation })) });
    }
  }
  return linesOf(users, kind);
}

/** A sample of the manual, run as it is printed there. */
async function startSample(kind: string, code: string, secret: string) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const command = [process.execPath, '--input-type=module', '-e', code];
  const env = { PORT: new URL(url).port, SIGNING_SECRET: secret };
  const sample = stoppedAfterTest(new AssentProcess([], { command, env, cwd: PACKAGE_ROOT }));
  expect(await sample.until('it refused an unsigned request', async () => (await send('POST', url, {})).status)).toBe(
    401,
  );

  let given = 0;
  return {
    async give({ text, headers }: Received) {
      const signed = Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('webhook-')));
      expect((await send('POST', url, text, signed)).status).toBe(200);
      given++;
    },
    async choices() {
      await sample.until('it printed', () => sample.stdout.split('\n').length > given);
      return linesOf(JSON.parse(sample.stdout.split('\n').at(-2)), kind);
    },
  };
}

/** Everything that makes the last message to arrive differ from what counts. */
async function liveThroughEverything(api: Api) {
  const edit = (user, { id }, patch) => api.ok('PATCH', eventsPath(user, `/${id}`), patch);
  const rename = (from, to) => api.ok('PATCH', userPath(from), { organization_user_id: to });

  await api.choose('dated', { ads: true, news: true });
  await api.choose('dated', { ads: false });
  await api.choose('dated', { ads: true, sms: true }, { created_at: daysAgo(9) });
  await api.choose('dated', { ads: false }, { regulation: 'cpra' });
  await api.choose('dated', { news: null });
  const future = await api.choose('dated', { post: true }, { created_at: daysAgo(-300) });
  await api.choose('dated', { post: false });
  await edit('dated', future, { metadata: { edited: true } });
  const tie = { created_at: daysAgo(5) };
  for (const enabled of [true, false]) await api.choose('dated', { tied: enabled }, tie);

  const first = await api.choose('edited', { ads: true, news: false });
  const pending = await api.choose('edited', { sms: true }, { status: 'pending_approval' });
  await api.choose('edited', { post: true }, { status: 'pending_approval' });
  await api.choose('edited', { sms: false });
  await edit('edited', pending, { status: 'confirmed' });
  await edit('edited', first, eventWith({ ads: false }));
  await api.choose('edited', { news: true }, { id: 'used-twice' });
  await api.ok('DELETE', eventsPath('edited', '/used-twice'));
  await api.choose('edited', { news: true, again: true }, { id: 'used-twice', created_at: daysAgo(3) });

  await api.choose('linked', { ads: true, news: false });
  const link = await api.createLink(
    'linked',
    {},
    { event: { ...eventWith({ ads: false, news: true }), created_at: daysAgo(2) } },
  );
  await send('GET', link.url);

  await api.choose('old name', { ads: false }, { regulation: 'cpra' });
  await rename('old name', 'new name');
  await api.choose('old name', { ads: true });

  await api.choose('survivor', { ads: true, news: true });
  await api.choose('merged', { ads: false, sms: true });
  await api.choose('merged', { ads: false }, { regulation: 'cpra' });
  await api.choose('survivor', { sms: false });
  await api.choose('merged', { a: true, b: false }, tie);
  await api.choose('survivor', { a: false, b: true }, tie);
  await api.choose('survivor', { e: true, f: false }, tie);
  await api.choose('merged', { e: false, f: true }, tie);
  await api.choose('merged', { reused: true }, { id: 'used-by-both' });
  await api.ok('DELETE', eventsPath('merged', '/used-by-both'));
  await api.choose('survivor', { reused: false }, { id: 'used-by-both' });
  await api.ok('POST', `/v1/consents/users/${(await api.user('survivor')).id}/merge`, {
    organization_user_id: 'merged',
  });

  const device = { user: { id: 'device-1', organization_user_id: 'returns' } };
  await api.choose('returns', { ads: true }, { ...device, regulation: 'cpra' });
  await api.choose('erased', { ads: true });
  for (const user of ['returns', 'erased']) await api.ok('DELETE', userPath(user));
  await api.choose('returns', { news: false }, device);
}

describe.each(KINDS)("the manual's receiver of %s", (kind, code, event_types) => {
  test('applies a replayed refusal that a newer change of the same user overtook', async () => {
    const api = await newOrganization();
    const front = await newReceiver(() => 503);
    const { id, signing_secret } = await api.addWebhook(front.url, { event_types, retry_schedule_seconds: [] });
    const sample = await startSample(kind, code, signing_secret);
    await api.choose('u', { ads: false }, { regulation: 'cpra' });
    await api.choose('u', { news: true });
    await deliveries(api, id, 'dead', 2);

    front.respond = (request) => sample.give(request).then(() => 200);
    await api.choose('u', { news: false });
    await deliveries(api, id, 'delivered', 1);
    await api.ok('POST', `/v1/webhooks/${id}/replay`, {});
    await deliveries(api, id, 'delivered', 3);
    await api.ok('POST', `/v1/webhooks/${id}/test`);

    const { id: userId } = await api.user('u');
    const prefix = `${userId} ${kind === 'statuses' ? 'u' : ''}`;
    expect(await sample.choices()).toEqual([`${prefix} cpra ads false`, `${prefix} gdpr news false`]);
  });

  test("ends with Assent's statuses, in whatever order and however often the messages come", async () => {
    const [api, recorder] = [await newOrganization(), await newReceiver()];
    const { id, signing_secret } = await api.addWebhook(recorder.url, { event_types });
    await liveThroughEverything(api);
    await api.choose('the last', { ads: false });
    // Order holds only for one user, so the last change may arrive before another user's earlier ones.
    const changes = await sql('SELECT id FROM consents.outbox WHERE organization_id = $1 AND type = ANY($2)', [
      api.organizationId,
      event_types,
    ]);
    const hasArrived = ({ id }) => recorder.requests.some(({ headers }) => headers['webhook-sequence'] === id);
    await waitFor('every change', () => changes.every(hasArrived));
    await deliveries(api, id, 'pending', 0);

    const [truth, messages] = [await truthOf(api, kind), recorder.requests];
    expect(truth).toHaveLength(24);
    const twice = [...messages, ...messages];
    const shuffles = fc.sample(fc.shuffledSubarray(twice, { minLength: twice.length }), { seed: 1, numRuns: 3 });
    for (const order of [messages, messages.toReversed(), ...shuffles]) {
      const sample = await startSample(kind, code, signing_secret);
      for (const message of order) await sample.give(message);
      expect(await sample.choices()).toEqual(truth);
    }
  });
});
