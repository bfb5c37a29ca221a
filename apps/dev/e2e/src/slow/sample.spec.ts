import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, AssentProcess, removeFolder, runAssent, send, temporaryFolder, waitFor } from '@assent/test-stack';
import { deliveries, eventsPath, shared, stoppedAfterTest } from '../support';

let dataDir: string;
let args: string[];
beforeEach(() => {
  dataDir = temporaryFolder();
  args = ['start', '--sample', '--port', '0', '--data-dir', dataDir];
  stoppedAfterTest({ stop: () => removeFolder(dataDir) });
});

test('a new folder gets a catalogue, users with months of history, a webhook that works, and a preference link', async () => {
  const assent = stoppedAfterTest(new AssentProcess(args));
  const url = await assent.until('it was running', () => /running at (\S+)/.exec(assent.stdout)?.[1]);
  const api = await Api.logIn(url, JSON.parse(readFileSync(join(dataDir, 'credentials.json'), 'utf8')));

  const stats = await waitFor('all to be counted', async () => {
    const answer = await api.ok('GET', '/v1/consents/stats');
    return answer.up_to_date && answer;
  });
  const { granted, refused } = stats.data.find(({ purpose }) => purpose === 'analytics');
  expect([stats.data.length, granted + refused > 2000]).toEqual([4, true]);

  const events = await Promise.all(
    [...'123456789'].map((n) => api.ok('GET', eventsPath(`customer200${n}@example.com`))),
  );
  const [oldest] = events.flatMap(({ data }) => data).sort((a, b) => a.created_at.localeCompare(b.created_at));
  expect([Date.now() - Date.parse(oldest.created_at) > 90 * 86_400_000, oldest.consents.purposes[0].version]).toEqual([
    true,
    1,
  ]);

  const [form] = (await api.ok('GET', '/v1/forms')).data;
  expect([assent.stdout.includes(form.url), (await send('GET', form.url)).body]).toEqual([
    true,
    expect.stringContaining('Newsletter'),
  ]);

  const [webhook] = (await api.ok('GET', '/v1/webhooks')).data;
  await waitFor(
    'a delivery',
    async () => (await api.ok('GET', `/v1/webhooks/${webhook.id}/deliveries?status=delivered`)).total > 0,
  );
  await deliveries(api, webhook.id, 'pending', 0);
  expect((await send('GET', /http\S+execute\S+/.exec(assent.stdout)[0])).body).toMatch(
    /Alpine Outfitters.*Newsletter.*Hiking/s,
  );
});

test('a folder with anything in it is refused, and so is a database from elsewhere', async () => {
  const refusal = (text: string) => ({ code: 1, stderr: expect.stringContaining(text) });
  expect(await runAssent(args, { env: { DATABASE_URL: shared.DATABASE_URL } })).toMatchObject(
    refusal('Unset DATABASE_URL'),
  );
  writeFileSync(join(dataDir, 'keys.json'), '{}');
  expect(await runAssent(args)).toMatchObject(refusal('is not empty'));
  expect(readdirSync(dataDir)).toEqual(['keys.json']);
});
