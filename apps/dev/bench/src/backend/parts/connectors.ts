import { setTimeout as sleep } from 'node:timers/promises';
import type { Connector } from '@assent/contracts';
import { Mailchimp, waitFor } from '@assent/test-stack';
import { addressOf, storeCrowd } from '../crowd';
import type { Lab } from '../lab';
import type { Report } from '../report';
import { peaks } from '../resident-memory';

const PATIENCE_MS = 900_000;
const REFUSALS = 10;
/** About what a request to a hosted tool takes. */
const LATENCY_MS = 100;

interface Measured {
  mb: number;
  slowestMs: number;
}

/** The tool has everyone who has granted, and none of them has links yet. So a first sync writes to each. */
async function measure(lab: Lab, report: Report, users: number): Promise<Measured> {
  const assent = await lab.assent('assent start');
  const { api } = assent;
  const tool = lab.keep(await new Mailchimp().start());
  await storeCrowd(assent, users);
  for (let n = 0; n < users; n++) {
    tool.signUp(addressOf(n));
    if (n % 10 === 8) tool.unsubscribe(addressOf(n));
  }
  await waitFor(
    'the counts',
    async () => (await api.ok<{ up_to_date: boolean }>('GET', '/v1/consents/stats')).up_to_date,
    PATIENCE_MS,
  );

  const { id } = await api.ok<Connector>('POST', '/v1/connectors', {
    ...tool.settings,
    purpose: 'newsletter',
    paused: true,
  });
  const path = `/v1/connectors/${id}`;
  const until = (what: string, holds: (connector: Connector) => unknown): Promise<unknown> =>
    waitFor(what, async () => holds(await api.ok('GET', path)) || sleep(500), PATIENCE_MS);

  const startedAt = performance.now();
  const compare = async (): Promise<void> => {
    await api.ok('POST', `${path}/compare`);
    await until('the comparison', ({ comparison }) => comparison?.status === 'done');
  };
  const mb = Math.max(...(await peaks(assent, compare)).values());
  const seconds = (performance.now() - startedAt) / 1000;
  report.line(`Comparing ${users} members`, `${seconds.toFixed(1)} s; peak memory ${mb.toFixed(0)} MB`);

  tool.latencyMs = LATENCY_MS;
  await api.ok('PATCH', path, { paused: false });
  const waitsMs: number[] = [];
  const refuse = async (): Promise<void> => {
    for (let count = 0; count < REFUSALS / 2; count++) {
      const [address, refusedAt] = [addressOf(users - 10 * (waitsMs.length + 1)), performance.now()];
      await api.choose(address, { newsletter: false });
      await waitFor('the unsubscription', () => !tool.mails(address), PATIENCE_MS);
      waitsMs.push(performance.now() - refusedAt);
    }
  };
  // While the first repair is reading the list, and then behind the backlog that it leaves.
  await refuse();
  await until('the first repair', ({ comparison }) => comparison?.repair && comparison.status === 'done');
  await refuse();
  const { backlog } = await api.ok<Connector>('GET', path);
  const slowestMs = Math.max(...waitsMs);
  report.line(
    `  the slowest of ${REFUSALS} refusals`,
    `${slowestMs.toFixed(0)} ms, with ${backlog?.waiting} still waiting`,
  );
  await lab.clear();
  return { mb, slowestMs };
}

export async function measureConnectors(lab: Lab, report: Report): Promise<void> {
  const users = lab.quick ? 5000 : 100_000;
  report.section(
    `A connector to a stand-in for Mailchimp, which answers in ${LATENCY_MS} ms during the sync: assent start`,
  );
  const small = await measure(lab, report, users / 5);
  const large = await measure(lab, report, users);
  report.figure('Memory of a comparison with five times the members', large.mb / small.mb);
  report.figure('Longest wait of a refusal behind a first sync, in ms', large.slowestMs);
}
