import { Cluster, MailServer } from '@assent/test-stack';
import { UNLIMITED } from './calm-run';
import { Checker, type Finding } from './checker';
import { type Fault, faults } from './faults';
import { logFindings } from './log-findings';
import { SignUps } from './sign-ups';
import { Traffic } from './traffic';

const FULL = { requests: 100_000, betweenFaults: 400 };
const SHORT = { requests: 3000, betweenFaults: 60 };

/** While things break, few enough to leave the machine room to restart what was killed. */
const BUSY_HISTORIES = { duringFaults: 12, afterwards: 64 };

/** Above the longest gap in the webhooks' retry schedule. */
const WEBHOOK_PATIENCE_MS = 30_000;

/** Gives what went wrong with it, if anything did. */
async function endure(
  fault: Fault,
  traffic: Traffic,
  { tally, gateways }: Checker,
  requests: number,
): Promise<string[]> {
  const before = { atMs: Date.now(), failed: gateways.failures, answered: tally.total };
  await fault.strike();
  await traffic.recovered(requests);
  // A request that this fault swallowed fails only at its deadline, and must not count against the next one.
  await gateways.settled();

  const failed = gateways.failures - before.failed;
  const seconds = ((Date.now() - before.atMs) / 1000).toFixed(1);
  const counts = `${String(tally.total - before.answered).padStart(6)} answered ${String(failed).padStart(5)} failed`;
  console.log(`  ${fault.name.padEnd(42)} ${seconds.padStart(5)} s ${counts}`);
  const isBroken = fault.isGraceful && failed > 0;
  return isBroken ? [`${fault.name} failed ${failed} accepted requests, such as ${gateways.lastFailure.text}`] : [];
}

/** Plays histories against a cluster in which one thing after another breaks. */
export async function failureRun(
  seed: string,
  short: boolean,
): Promise<{ findings: Finding[]; problems: string[]; checker: Checker }> {
  console.log('Starting PostgreSQL with a standby, three NATS nodes and two replicas of each service...');
  const size = short ? SHORT : FULL;
  const replicas = {
    'consents-service': 2,
    'webhook-dispatcher': 2,
    'links-service': 2,
    'sync-service': 2,
    gateway: 2,
  };
  const mailServer = await MailServer.start();
  const env = { ...UNLIMITED, ...mailServer.env, ASSENT_RATE_LIMIT_FORM_CLIENT: '0' };
  const cluster = await Cluster.start({ replicas, natsNodes: 3, standby: true, env });
  let signUps: SignUps | undefined;
  try {
    signUps = await SignUps.start(cluster.endpoints, mailServer);
    const target = { endpoints: cluster.endpoints, gatewayUrls: cluster.of('gateway').map(({ url }) => url) };
    const checker = await Checker.start(target, { roundsPerLook: 14, importEveryMs: 8000 });
    const traffic = new Traffic(checker, seed, BUSY_HISTORIES.duringFaults);
    const problems: string[] = [];
    await traffic.recovered(size.betweenFaults);
    for (const fault of faults({ cluster, receiver: checker.receiver, mailServer, signUps, traffic, short }))
      problems.push(...(await endure(fault, traffic, checker, size.betweenFaults)));

    console.log(`Going on to ${size.requests} requests, and waiting for the last webhooks...`);
    traffic.busyHistories = BUSY_HISTORIES.afterwards;
    await traffic.recovered(size.requests - checker.tally.total, 45 * 60_000);
    // Sign-ups make changes too, and the verdict needs an end to those.
    await Promise.all([traffic.stop(), signUps.stop()]);
    const findings = [...(await checker.verdict(WEBHOOK_PATIENCE_MS)), ...(await logFindings(cluster.endpoints))];
    await checker.stop();
    problems.push(...(await signUps.problems()));

    for (const { service, process } of cluster.replicas)
      if (process.hasExited) {
        const how = `with ${(await process.exited) ?? 'a signal'}`;
        problems.push(
          `A ${service} ended by itself, ${how}: ${process.stdout.slice(-500)}${process.stderr.slice(-500)}`,
        );
      }
    return { findings, problems, checker };
  } finally {
    await cluster.stop();
    await Promise.all([signUps?.stop(), mailServer.stop()]);
  }
}
