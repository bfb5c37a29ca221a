// What a release leaves on people's own machines: the data folder of `assent start`, and their visitors' browsers.
import { Stack, waitFor } from '@assent/test-stack';
import { useChromium } from '../browser/chromium';
import { Device } from '../browser/sync-device';
import { deliveries, newReceiver } from '../support';
import { addSecret } from '../support/devices';
import { folderWith, stoppedAtEnd } from './support/shell';
import { BYE } from './upgrade/fill';
import { NO_RATE_LIMITS, follow, logIn } from './upgrade/installation';
import { BUILD_TIMEOUT_MS, RELEASES, buildRelease } from './upgrade/releases';

const browser = useChromium();

test.each(RELEASES)(
  "the data folder of %s opens, and its client's browser storage is read and sent on",
  async (commit) => {
    const options = { dataDir: folderWith(), env: NO_RATE_LIMITS };
    const old = stoppedAtEnd(await Stack.start({ ...options, command: (await buildRelease(commit)).command }));
    const before = await logIn(old);
    await addSecret(before);
    const receiver = await newReceiver();
    const webhook = await before.addWebhook(receiver.url, { event_types: ['event.created'], paused: true });
    const link = await before.createLink('ana', { mail: false }, { redirect_url: BYE });

    const device = await (await Device.open(browser(), before)).load('ana');
    await device.choose({ ads: true, news: true });
    await waitFor('the first choice', () => before.choicesOf('ana'));
    const mend = await device.cut('events');
    await device.choose({ ads: false });
    const status = await device.call('getStatus');
    await device.page.goto('about:blank');
    await mend();
    expect(await before.choicesOf('ana')).toEqual({ ads: true, news: true });
    await old.stop();

    const stack = stoppedAtEnd(await Stack.start(options));
    expect(stack.credentials).toEqual(before.credentials);
    const api = (device.api = before.with({ url: stack.endpoints.url }));
    expect(await (await device.load('ana')).call('getStatus')).toEqual(status);
    await waitFor('the choice that was waiting', async () => (await api.choicesOf('ana')).ads === false);

    expect(await follow(api, link.url)).toBe(BYE);
    expect(await (await logIn(stack)).choicesOf('ana')).toEqual({ ads: false, news: true, mail: false });
    await api.ok('PATCH', `/v1/webhooks/${webhook.id}`, { paused: false });
    await deliveries(api, webhook.id, 'delivered', 3);
    await stack.stop();
  },
  BUILD_TIMEOUT_MS,
);
