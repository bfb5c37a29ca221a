import { parseArgs } from 'node:util';
import { Api, Cluster, Receiver, waitFor } from '@assent/test-stack';
import { check } from './check';
import { Arrivals, gatherEvidence } from './evidence';
import { type Fault, faults } from './faults';
import { sabotage } from './sabotage';
import { Traffic } from './traffic';

/** A run that has not ended by then has found something stuck. */
const RUN_LIMIT_MS = 20 * 60_000;
const DRAIN_LIMIT_MS = 180_000;

/** More retries than the default, and closer together, so that the run need not wait minutes for the receiver's return. */
const RETRY_SCHEDULE_SECONDS = Array.from({ length: 30 }, (_, index) => Math.round((index + 1) ** 1.6));

const { values: flags } = parseArgs({ options: { short: { type: 'boolean' }, sabotage: { type: 'boolean' } } });
const short = flags.short ?? false;
const [MIN_EVENTS, EVENTS_PER_FAULT] = short ? [1500, 60] : [10_000, 400];

async function endure(fault: Fault, traffic: Traffic): Promise<string[]> {
  const before = { at: Date.now(), failed: traffic.failedRequests, acknowledged: traffic.acknowledged.length };
  await fault.strike();
  await traffic.recovered(EVENTS_PER_FAULT);

  const failed = traffic.failedRequests - before.failed;
  const counts = `${String(traffic.acknowledged.length - before.acknowledged).padStart(6)} acknowledged ${String(failed).padStart(5)} failed and retried`;
  console.log(`  ${fault.name.padEnd(38)} ${((Date.now() - before.at) / 1000).toFixed(1).padStart(5)} s ${counts}`);
  return fault.isGraceful && failed > 0
    ? [`${fault.name} failed ${failed} accepted requests, such as: ${traffic.lastFailure}`]
    : [];
}

async function run(cluster: Cluster, receiver: Receiver, arrivals: Arrivals): Promise<string[]> {
  const api = await Api.forNewOrganization(cluster.endpoints);
  const webhook = await api.addWebhook(receiver.url, { retry_schedule_seconds: RETRY_SCHEDULE_SECONDS });
  const traffic = await Traffic.start(api, cluster.of('gateway'));
  const problems: string[] = [];
  try {
    await traffic.recovered(EVENTS_PER_FAULT);
    for (const fault of flags.sabotage ? [] : faults({ cluster, receiver, traffic, short }))
      problems.push(...(await endure(fault, traffic)));
    await traffic.recovered(MIN_EVENTS - traffic.acknowledged.length);
  } finally {
    await traffic.stop();
  }

  console.log('Waiting for the last webhooks...');
  const isDrained = async (): Promise<boolean> =>
    traffic.acknowledged.every(({ id }) => arrivals.eventIds.has(id)) &&
    (await api.ok<{ pending: number }>('GET', `/v1/webhooks/${webhook.id}/health`)).pending === 0;
  await waitFor('the webhooks', isDrained, DRAIN_LIMIT_MS).catch(() =>
    problems.push('Webhooks were still missing or pending at the end'),
  );

  if (flags.sabotage) await sabotage(cluster, traffic.acknowledged, arrivals);
  const { counts, problems: found } = check(await gatherEvidence(api, traffic.acknowledged, arrivals));
  console.log();
  for (const [name, count] of Object.entries(counts)) console.log(`  ${name.padEnd(38)} ${String(count).padStart(7)}`);
  return [...problems, ...found];
}

async function main(): Promise<void> {
  console.log('Starting PostgreSQL, three NATS nodes and two replicas of each service...');
  const env = { ASSENT_LOG_LEVEL: 'warn', ASSENT_RATE_LIMIT_MANAGEMENT: '0' };
  const cluster = await Cluster.start({ replicas: 2, natsNodes: 3, env });
  const arrivals = new Arrivals();
  const receiver = await Receiver.start((request) => arrivals.note(request), { remembers: false });
  try {
    const problems = await run(cluster, receiver, arrivals);
    const crashed = cluster.replicas.filter(({ process }) => process.hasExited);
    problems.push(
      ...crashed.map(({ service, process }) => `A ${service} ended by itself: ${process.stderr.slice(-500)}`),
    );

    for (const problem of problems.slice(0, 30)) console.error(`FAILED: ${problem}`);
    console.log(
      problems.length === 0 ? '\nNothing was lost, stored twice or out of order.' : `\n${problems.length} problems.`,
    );
    process.exitCode = problems.length === 0 ? 0 : 1;
  } finally {
    await Promise.all([cluster.stop(), receiver.stop()]);
  }
}

function giveUp(reason: unknown): never {
  console.error(reason);
  process.exit(1);
}

setTimeout(() => giveUp('The run did not end in time.'), RUN_LIMIT_MS).unref();
main().then(() => process.exit(), giveUp);
