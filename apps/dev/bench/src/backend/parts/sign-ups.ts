import type { Form } from '@assent/contracts';
import { MailServer, waitFor } from '@assent/test-stack';
import { countRows } from '../count-rows';
import type { Lab } from '../lab';
import { Workload, load, percentile } from '../load';
import type { Report } from '../report';
import { peaks } from '../resident-memory';
import { Sink } from '../sink';

const CONNECTIONS = 200;
const LIGHT_WRITES = { perSecond: 20, connections: 4 };

export async function measureSignUps(lab: Lab, report: Report): Promise<void> {
  const count = lab.quick ? 1000 : 10_000;
  report.section(`${count} sign-ups at once, beside light writes with a webhook: assent start`);
  const server = lab.keep(await MailServer.start());
  const limits = { ASSENT_RATE_LIMIT_FORM_CLIENT: '100000000', ASSENT_RATE_LIMIT_FORM_ORGANIZATION: '100000000' };
  const assent = await lab.assent('assent start', { ...server.env, ...limits });
  const { url } = await assent.api.ok<Form>('POST', '/v1/forms', {
    type: 'signup',
    name: 'Rush',
    purposes_id: ['newsletter'],
  });
  const signUps = new Workload(assent.api.url, (n) => ({
    path: new URL(url).pathname,
    body: `email=reader-${n}%40example.com`,
  }));

  // The webhook is the same organization's, so it also carries every sign-up. Only the light writes are timed.
  let delaysMs: number[] = [];
  const sink = await Sink.start(200, (text) => {
    if (text.includes('"user-')) delaysMs.push(Date.now() - Date.parse(/"updated_at":"([^"]+)"/.exec(text)?.[1] ?? ''));
  });
  await assent.api.addWebhook(lab.keep(sink).url);
  const writes = assent.writes();

  async function rush(size: number): Promise<{ mb: number; seconds: number; p99Ms: number }> {
    const startedAt = performance.now();
    delaysMs = [];
    const work = (async (): Promise<void> => {
      report.measurement(
        `${size} sign-ups`,
        await load(signUps, { seconds: 600, count: size, connections: CONNECTIONS }),
      );
      await waitFor('every mail', () => server.mails.length >= signUps.acknowledged, 600_000);
    })();
    const light = load(writes, { seconds: 1200, until: work, ...LIGHT_WRITES });
    const mb = Math.max(...(await peaks(assent, () => work)).values());
    const seconds = (performance.now() - startedAt) / 1000;
    report.slowest('  light writes beside them', await light);
    await assent.relayed();
    await waitFor('the deliveries', async () => (await countRows(assent.databaseUrl, 'webhooks.lanes')) === 0, 300_000);
    const p99Ms = percentile(delaysMs, 0.99);
    report.line(
      '  the last mail came after',
      `${seconds.toFixed(1)} s; peak memory ${mb.toFixed(0)} MB; webhooks p99 ${p99Ms} ms`,
    );
    return { mb, seconds, p99Ms };
  }

  const small = await rush(count / 5);
  const large = await rush(count);
  report.stored('Mails', signUps.acknowledged, new Set(server.mails.flatMap(({ recipients }) => recipients)).size);
  report.figure('Sign-ups mailed in a second', count / large.seconds);
  report.figure('Memory with five times the sign-ups', large.mb / small.mb);
  report.figure('p99 of webhooks beside the sign-ups, in ms', large.p99Ms);
}
