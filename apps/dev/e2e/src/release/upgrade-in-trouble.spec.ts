import { Api, Receiver, Stack, choicesIn, waitFor } from '@assent/test-stack';
import { deliveries, times } from '../support';
import { folderWith, stoppedAtEnd } from './support/shell';
import { BYE } from './upgrade/fill';
import { Installation, NO_RATE_LIMITS, follow, logIn } from './upgrade/installation';
import { BUILD_TIMEOUT_MS, RELEASES, type Version, buildRelease, today } from './upgrade/releases';

const built = new Map<string, Version>();
beforeAll(async () => {
  for (const commit of RELEASES) built.set(commit, await buildRelease(commit));
}, BUILD_TIMEOUT_MS);

/** The states of one user that a receiver was sent, without repeats. */
function statesOf({ requests }: Receiver, name: string) {
  const firsts = new Map(requests.map(({ headers, body }) => [headers['webhook-id'], body]));
  return [...firsts.values()]
    .map(({ parameters }) => parameters.entity ?? parameters.new_entity)
    .filter((user) => user.organization_user_id === name);
}

const USER_CHANGES = { event_types: ['user.created', 'user.updated'] };

// It did not count a key that was set to null, so a `user.updated` could outgrow NATS's 1 MB and block the relay.
test.each([
  ['its embedded servers', async () => NO_RATE_LIMITS],
  ['a NATS that stays at 1 MB', async () => (await Installation.start()).env],
])(
  'what 4f05ade left stuck on an oversized change flows again, on %s',
  async (_title, settings) => {
    const options = { dataDir: folderWith(), env: await settings() };
    const old = stoppedAtEnd(await Stack.start({ ...options, command: built.get('4f05ade').command }));
    const receiver = stoppedAtEnd(await Receiver.start());
    let [api, neighbor] = [await logIn(old), await Api.forNewOrganization(old.endpoints)];
    for (const each of [api, neighbor]) await each.addWebhook(receiver.url, USER_CHANGES);
    const link = await api.createLink('huge', { ads: false }, { redirect_url: BYE });

    await api.choose('huge', { news: true, ads: true });
    for (const value of [null, true]) {
      for (const part of ['a', 'b', 'c']) {
        const metadata = Object.fromEntries(await times(500, (n) => [`${part}${n}`.padEnd(450, 'k'), value]));
        await api.ok('POST', '/v1/consents/events', { user: { organization_user_id: 'huge', metadata } });
      }
    }
    await waitFor('the relay to fail', () => old.process.stdout.includes('Background work failed'));
    await api.choose('bystander', { news: false });
    await neighbor.choose('neighbor', { news: false });
    const { version } = await api.user('huge');
    await old.stop();
    expect(statesOf(receiver, 'huge').length).toBeLessThan(version);

    const { url } = stoppedAtEnd(await Stack.start(options)).endpoints;
    [api, neighbor] = [api.with({ url }), neighbor.with({ url })];
    await api.choose('huge', { news: false });
    expect(await follow(api, link.url)).toBe(BYE);
    await neighbor.choose('neighbor', { ads: false });

    const expected = { bystander: 1, neighbor: 2, huge: version + 2 };
    for (const [name, count] of Object.entries(expected)) {
      await waitFor(`the webhooks of ${name}`, () => statesOf(receiver, name).length >= count);
      expect(statesOf(receiver, name).map((user) => user.version)).toEqual(await times(count, (n) => n + 1));
    }
    const last = statesOf(receiver, 'huge').at(-1);
    expect([choicesIn(last), Object.keys(last.metadata).length]).toEqual([{ news: false, ads: false }, 1500]);
    expect(last).toEqual(await api.user('huge'));
  },
  240_000,
);

test.each(RELEASES)(
  'replicas of %s that run on beside new ones work or fail safely',
  async (commit) => {
    const installation = await Installation.start();
    const old = await installation.run(built.get(commit));
    const receiver = stoppedAtEnd(await Receiver.start());
    const api = await logIn(old);
    const webhook = await api.addWebhook(receiver.url, USER_CHANGES);
    const gateways = [api];

    // Each turns one choice round and round, and repeats a request until it is acknowledged.
    const counts = [0, 0, 0, 0];
    let isOver = false;
    const writers = times(counts.length, async (writer) => {
      for (let attempt = 0; !isOver;) {
        const n = counts[writer];
        const choose = () =>
          gateways[attempt++ % gateways.length].choose(`u${writer}`, { news: n % 2 === 0 }, { id: `${writer}-${n}` });
        await waitFor('an acknowledgement', choose, 120_000);
        counts[writer]++;
        await new Promise((resolve) => setTimeout(resolve, 25));
      }
    });
    const progress = () => {
      const from = [...counts];
      return waitFor('writes', () => counts.every((count, writer) => count >= from[writer] + 20), 120_000);
    };

    await progress();
    const current = api.with({ url: (await installation.run(today)).endpoints.url });
    gateways.push(current);
    await progress();
    gateways.shift();
    await old.stop();
    await progress();
    isOver = true;
    await writers;

    for (const [writer, count] of counts.entries()) {
      const name = `u${writer}`;
      expect(await current.user(name)).toMatchObject({ version: count });
      await waitFor(`the webhooks of ${name}`, () => statesOf(receiver, name).length >= count);
      expect(statesOf(receiver, name).map(choicesIn)).toEqual(await times(count, (n) => ({ news: n % 2 === 0 })));
    }
    await deliveries(current, webhook.id, 'dead', 0);
  },
  400_000,
);
