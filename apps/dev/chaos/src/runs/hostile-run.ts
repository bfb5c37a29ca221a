import { readFileSync } from 'node:fs';
import {
  Api,
  Cluster,
  DEPLOYED_HEAP,
  Receiver,
  type Replica,
  type Responder,
  runAssent,
  waitFor,
} from '@assent/test-stack';
import { Dice } from '../histories/dice';
import { Bystander } from '../hostile/bystander';
import { routesWithoutGenerator, sweep } from '../hostile/generators';
import { SIEGES, type Scale } from '../hostile/sieges';
import { Tenant } from '../hostile/tenant';
import { UNLIMITED } from './calm-run';

/** Past this, Kubernetes ends a pod of the manifests, whatever its heap holds. */
const CONTAINER_MB = 512;
const COUNTING_PATIENCE_MS = 300_000;

export const HOSTILE_STAGES = [...Object.keys(SIEGES), 'sweep'];

export interface HostileOptions {
  seed: string;
  short: boolean;
  /** Some of `HOSTILE_STAGES`. Default: all, so that the sweep meets all that the sieges have stored. */
  stages?: string[];
  /** What to run instead of this checkout's `assent`. */
  command?: string[];
}

const LONG_TOKEN = JSON.stringify({ access_token: 't'.repeat(4000) });
const LONG_ERROR = Buffer.alloc(200_000, '"');

const hostileReceiver: Responder = ({ path }, response) => {
  if (path.startsWith('/token')) return void response.setHeader('content-type', 'application/json').end(LONG_TOKEN);
  return path.startsWith('/fails') ? void response.writeHead(500).end(LONG_ERROR) : 200;
};

/** The most that it has held since it started. Only Linux tells. */
function peakMb({ process: { pid, hasExited } }: Replica): number {
  if (process.platform !== 'linux' || hasExited) return 0;
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024);
}

/** Aborts as soon as one of these processes ends. */
function watch(replicas: Replica[], ended: AbortController): void {
  for (const { service, process } of replicas) {
    void process.exited.then(() => {
      const cause = /FATAL ERROR.*/.exec(process.stderr)?.[0] ?? process.stderr.slice(-500);
      ended.abort(new Error(`The ${service} ended: ${cause}`));
    });
  }
}

async function untilCounted(tenant: Tenant, signal: AbortSignal): Promise<void> {
  const isCounted = async (): Promise<boolean> =>
    signal.aborted ||
    /"up_to_date":\s*true/.test((await tenant.send('GET /v1/consents/stats', { query: { purpose: 'news' } })).text);
  await waitFor('the statistics to be up to date', isCounted, COUNTING_PATIENCE_MS);
}

/** A new replica must start on what is stored, and so must the commands that go through all of it. */
async function startAnew(cluster: Cluster, tenant: Tenant, ended: AbortController, command?: string[]): Promise<void> {
  watch(await Promise.all([cluster.add('consents-service'), cluster.add('webhook-dispatcher')]), ended);
  const { code, stderr } = await runAssent(['log', 'check'], { command, env: cluster.env });
  if (code !== 0)
    tenant.problems.add(`assent log check failed: ${/FATAL ERROR.*/.exec(stderr)?.[0] ?? stderr.slice(0, 500)}`);
}

/** One organization sends the worst that it may, and reads it back, while another's people opt out. Gives the problems. */
export async function hostileRun({ seed, short, stages, command }: HostileOptions): Promise<string[]> {
  console.log('Starting each service with the heap of a deployment, for a hostile tenant...');
  const cluster = await Cluster.start({ command, env: { ...UNLIMITED, ...DEPLOYED_HEAP, ASSENT_MAIL_OUTBOX: 'true' } });
  const ended = new AbortController();
  watch(cluster.replicas, ended);
  const receiver = await Receiver.start(hostileReceiver, { remembers: false, maxHeaderSize: 2 ** 17 });
  const tenant = new Tenant(
    await Api.forNewOrganization(cluster.endpoints),
    new Dice(seed),
    receiver.url,
    ended.signal,
  );
  await tenant.api.ok('POST', '/v1/secrets', { name: 'Own', ...tenant.secret });
  const bystander = await Bystander.start(cluster.endpoints);

  const problems: string[] = [];
  function report(found: string[]): void {
    for (const problem of found) console.error(`FAILED: ${problem}`);
    problems.push(...found);
  }
  report((await routesWithoutGenerator(tenant.api.url)).map((route) => `${route} has no generator`));

  const tooLarge = new Set<Replica>();
  const aborted = new Promise((resolve) => ended.signal.addEventListener('abort', resolve));
  async function play(stage: string, work: () => Promise<unknown>): Promise<void> {
    if (ended.signal.aborted) return;
    const [startMs, before] = [Date.now(), { ...tenant.totals }];
    const found: string[] = [];
    await Promise.race([work().then(async () => found.push(...(await bystander.losses()))), aborted]).catch(
      (error) => ended.signal.aborted || found.push(String(error)),
    );

    const lately = bystander.lately();
    if (ended.signal.aborted) found.push(`After ${tenant.lastRoute}: ${(ended.signal.reason as Error).message}`);
    found.push(...lately.problems, ...tenant.problems);
    tenant.problems.clear();
    for (const replica of cluster.replicas.filter((each) => !tooLarge.has(each) && peakMb(each) > CONTAINER_MB)) {
      tooLarge.add(replica);
      found.push(`The ${replica.service} held ${peakMb(replica)} MB, and its container has ${CONTAINER_MB}`);
    }

    const since = (name: keyof typeof before, unit = 1): number =>
      Math.round((tenant.totals[name] - before[name]) / unit);
    const figures = [
      (Date.now() - startMs) / 1000,
      since('requests'),
      since('refused'),
      since('sentBytes', 1e6),
      since('readBytes', 1e6),
      lately.slowestMs,
    ];
    printRow(stage, figures.map(Math.round));
    report(found);
  }

  try {
    printRow('', ['seconds', 'requests', 'not taken', 'MB sent', 'MB read', 'opt-out ms']);
    const scale: Scale = (full, few) => (short ? few : full);
    for (const stage of stages ?? (short ? HOSTILE_STAGES : ['sweep', ...HOSTILE_STAGES]))
      await play(stage, () => (SIEGES[stage] ?? sweep)(tenant, scale));
    await play('counting', () => untilCounted(tenant, ended.signal));
    await play('new replicas', () => startAnew(cluster, tenant, ended, command));

    const peaks = cluster.replicas.map((replica) => `${replica.service} ${peakMb(replica)}`);
    if (!ended.signal.aborted) console.log(`\nThe most memory held, in MB: ${peaks.join(', ')}.`);
    console.log(`The other organization's opt-outs that were acknowledged: ${bystander.names.length}.`);
    return problems;
  } finally {
    tenant.close();
    await Promise.all([bystander.stop(), cluster.stop(), receiver.stop()]);
  }
}

function printRow(stage: string, cells: unknown[]): void {
  console.log(`  ${stage.padEnd(14)}${cells.map((cell) => String(cell).padStart(11)).join('')}`);
}
