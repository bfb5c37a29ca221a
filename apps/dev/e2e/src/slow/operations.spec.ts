import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  PACKAGE_ROOT,
  type Cluster,
  type Replica,
  SERVICE_NAMES,
  type ServiceName,
  send,
  waitFor,
} from '@assent/test-stack';
import { Client } from 'pg';
import { parse } from 'yaml';
import { newOrganization, newReceiver, sql, stoppedAfterTest, userPath } from '../support';
import { Operator, linesOf, newDigestLink, statusOf } from './operator';

let cluster: Cluster;
let operator: Operator;

beforeAll(async () => {
  operator = await Operator.start();
  ({ cluster } = operator);
});
afterAll(() => cluster?.stop());

const read = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

function logLine(service: ServiceName, fields: object) {
  return waitFor(`${service} to log ${JSON.stringify(fields)}`, () =>
    linesOf(cluster.replica(service).process)
      .map((line) => JSON.parse(line))
      .find((line) => Object.entries(fields).every(([name, value]) => line[name] === value)),
  );
}

async function failingChecks({ operationsUrl }: Replica): Promise<string> {
  const { status, body } = await send<{ failing: string[] }>('GET', `${operationsUrl}/health/ready`);
  return status === 200 ? '' : body.failing.join();
}

/** Waits until each service's readiness names exactly these failing checks. */
async function untilFailing(checksOf: (service: ServiceName) => string): Promise<void> {
  for (const replica of cluster.replicas) {
    const checks = checksOf(replica.service);
    await waitFor(`${replica.service} to report "${checks}"`, async () => (await failingChecks(replica)) === checks);
    expect((await send('GET', `${replica.operationsUrl}/health/live`)).status).toBe(200);
  }
}

describe('a request ID', () => {
  test.each([
    ['that the caller chose', { 'x-request-id': 'checkout-42' }, /^checkout-42$/],
    ['that the gateway made', {}, /^[0-9a-f-]{36}$/],
  ])("%s goes from a link's click through the bus to the webhook attempt", async (_title, headers, pattern) => {
    const api = await newOrganization(cluster.endpoints);
    const webhook = await api.addWebhook((await newReceiver()).url, { event_types: ['event.created'] });
    const link = await api.createLink('crm-77', { newsletter: false });

    const request_id = (await send('GET', link.url, undefined, headers)).headers.get('x-request-id');
    expect(request_id).toMatch(pattern);
    expect(await logLine('gateway', { request_id })).toMatchObject({ method: 'GET', status: 200 });
    expect(await logLine('webhook-dispatcher', { request_id })).toMatchObject({
      msg: 'Attempted a delivery',
      webhook_id: webhook.id,
      outcome: 'delivered',
    });
  });
});

describe('metrics', () => {
  const rules: { alert: string; expr: string }[] = parse(read('deploy/monitoring/alerts.yaml')).groups[0].rules;
  const expressions = rules.map(({ expr }) => expr).join('\n');
  const metricsIn = (text: string): string[] => [...new Set(text.match(/\bassent_\w+/g))];

  async function scrape(): Promise<string> {
    const pages = await Promise.all(cluster.replicas.map((each) => send('GET', `${each.operationsUrl}/metrics`)));
    expect(pages.map(({ status }) => status)).toEqual(cluster.replicas.map(() => 200));
    return pages.map(({ body }) => body).join('\n');
  }

  beforeAll(async () => {
    await (await newOrganization(cluster.endpoints)).choose('crm-77', { newsletter: true });
  });

  test('are on the operations port, and not on the public one', async () => {
    expect(await scrape()).toContain('_count{method="POST",route="/v1/consents/events",status="200"}');
    for (const path of ['/metrics', '/v1/metrics']) {
      expect((await send('GET', cluster.endpoints.url + path)).status).toBe(404);
    }
  });

  test('count warnings by code', async () => {
    await (await newOrganization(cluster.endpoints)).choose('crm-77', { newsletter: false }, { regulation: 'gpdr' });
    expect(await scrape()).toContain('assent_warnings_total{code="misspelt_regulation"} 1');
  });

  test('include every one that an alert names', async () => {
    const samples = (await scrape()).match(/^\w+/gm);
    expect(metricsIn(expressions).length).toBeGreaterThan(5);
    expect(samples).toEqual(expect.arrayContaining(metricsIn(expressions)));
  });

  test('include every one that the dashboard names', async () => {
    const { panels } = JSON.parse(read('deploy/monitoring/dashboard.json'));
    const queries = panels.flatMap(({ targets }) => targets.map(({ expr }) => expr));
    const named = queries.map((query) => query.match(/\b(assent|process|nodejs)_\w+/g) ?? [`nothing in ${query}`]);
    // A histogram with labels has no samples until it is first used.
    const exported = [...(await scrape()).matchAll(/^# TYPE (\w+) (\w+)/gm)].flatMap(([, name, type]) =>
      type === 'histogram' ? ['bucket', 'count', 'sum'].map((part) => `${name}_${part}`) : [name],
    );
    expect(named.length).toBeGreaterThan(15);
    expect(named.flat().filter((name) => !exported.includes(name))).toEqual([]);
  });

  test('are all in the runbook, as is every alert, and an alert watches every service', async () => {
    const runbook = read('docs/running/operations.md');
    const exported = metricsIn(`${(await scrape()).match(/^# TYPE .*/gm)}`);
    expect([...exported, ...rules.map(({ alert }) => alert)].filter((name) => !runbook.includes(name))).toEqual([]);
    expect(rules.filter(({ annotations }) => !annotations.description)).toEqual([]);
    expect(SERVICE_NAMES.filter((name) => !expressions.includes(`service="${name}"`))).toEqual([]);
  });
});

test.each([
  ['postgresql', ['consents-service', 'webhook-dispatcher']],
  ['nats', SERVICE_NAMES],
])('readiness follows %s, and liveness does not', async (name, affected: readonly string[]) => {
  const server = [cluster.postgres, ...cluster.nats].find((each) => each.name === name);
  const publicReadiness = { url: `${cluster.endpoints.url}/health/ready` };
  await server?.stop();
  try {
    await untilFailing((service) => (affected.includes(service) ? name : ''));
    expect(await statusOf(publicReadiness)).toBe(503);
  } finally {
    await server?.start();
  }
  await untilFailing(() => '');
  await waitFor('the gateway to be ready', async () => (await statusOf(publicReadiness)) === 200);
});

describe('SIGTERM', () => {
  /** Signals services, and lets their work go on only once all of them have begun to stop. */
  async function terminate(services: ServiceName[], letGo: () => unknown): Promise<void> {
    const replicas = services.map((service) => cluster.replica(service));
    const exits = Promise.all(replicas.map((replica) => replica.stop('SIGTERM')));
    for (const replica of replicas) {
      await replica.process.until('it stopped being ready', async () => (await failingChecks(replica)) === 'running');
    }
    await letGo();
    expect(await exits).toEqual(replicas.map(() => 0));
    await operator.restart(services);
  }

  test('lets a write that was accepted finish', async () => {
    const api = await newOrganization(cluster.endpoints);
    const blocker = new Client(cluster.postgres.url);
    stoppedAfterTest({ stop: () => blocker.end() });
    await blocker.connect();
    await blocker.query('BEGIN; LOCK TABLE consents.users');

    const write = api.choose('crm-77', { newsletter: true });
    const waiting = `SELECT FROM pg_locks WHERE relation = 'consents.users'::regclass AND NOT granted`;
    await waitFor('the write to be under way', async () => (await blocker.query(waiting)).rowCount);
    await terminate(['gateway', 'consents-service'], () => blocker.query('COMMIT'));

    expect(await write).toMatchObject({ status: 'confirmed' });
    expect(await api.choicesOf('crm-77')).toEqual({ newsletter: true });
  });

  test('lets a webhook attempt finish, and records it', async () => {
    const api = await newOrganization(cluster.endpoints);
    let answer: (status: number) => void;
    const receiver = await newReceiver(() => new Promise((resolve) => (answer = resolve)));
    const { id } = await api.addWebhook(receiver.url, { event_types: ['event.created'] });
    await api.choose('crm-77', { newsletter: true });
    await receiver.received(1);

    await terminate(['webhook-dispatcher'], () => answer(200));
    const query = 'SELECT status, attempt_count FROM webhooks.deliveries WHERE webhook_id = $1';
    expect(await sql(query, [id], cluster.endpoints)).toEqual([{ status: 'delivered', attempt_count: 1 }]);
    expect(receiver.requests).toHaveLength(1);
  });
});

describe('`assent serve` refuses', () => {
  test.each<[ServiceName, string, string | undefined, string]>([
    ['gateway', 'ASSENT_SIGNING_KEYS', undefined, 'is not set'],
    ['links-service', 'ASSENT_SIGNING_KEYS', 'too-short', 'holds a weak key'],
    ['consents-service', 'ASSENT_ENCRYPTION_KEYS', 'change-me-0123456789-abcdefghijklmnop', 'holds a weak key'],
    ['webhook-dispatcher', 'ASSENT_ENCRYPTION_KEYS', undefined, 'is not set'],
  ])('to run %s with %s=%s', async (service, name, value, reason) => {
    expect(await operator.refusalOf(service, { [name]: value })).toContain(`assent: ${name} ${reason}`);
  });

  test('a schema that was not migrated, when migrating is left to another', async () => {
    await sql('CREATE DATABASE empty', [], cluster.endpoints);
    const env = { DATABASE_URL: cluster.postgres.url.replace(/postgres$/, 'empty'), ASSENT_MIGRATE_ON_START: 'false' };
    expect(
      await Promise.all([operator.refusalOf('consents-service', env), operator.refusalOf('webhook-dispatcher', env)]),
    ).toEqual([
      'assent: The schema "consents" is out of date. Run: assent migrate\n',
      'assent: The schema "webhooks" is out of date. Run: assent migrate\n',
    ]);
  });
});

// Last, so that it also reads what the outages, stops and restarts above have logged.
test('every log line is JSON, and holds no user ID, digest, token or secret', async () => {
  const api = await newOrganization(cluster.endpoints);
  const [userId, deviceId, receiverToken] = ['user-4c1f9e', 'device-7b20d3', 'receiver-5d8a11'];
  const receiver = await newReceiver(({ text }, response) => void response.writeHead(500).end(text));
  const webhook = await api.addWebhook(`${receiver.url}/?token=${receiverToken}`, { retry_schedule_seconds: [] });
  const tokenLink = await api.createLink(userId, { newsletter: true });
  const digestLink = await newDigestLink(api, userId);

  await api.choose(userId, { newsletter: true }, { user: { id: deviceId, organization_user_id: userId } });
  await api.user(userId);
  await api.send('POST', '/v1/consents/events', `{"user": {"organization_user_id": "${userId}"`);
  await api.send('GET', `/v1/nothing/${userId}`);
  for (const { url } of [tokenLink, digestLink]) await Promise.all([send('GET', url), send('GET', `${url}0`)]);
  await api.ok('DELETE', userPath(userId));
  await logLine('webhook-dispatcher', { webhook_id: webhook.id, type: 'user.deleted', outcome: 'dead' });

  // PostgreSQL's own error for this quotes the row.
  const broken = `ALTER TABLE consents.users ADD CHECK (organization_user_id <> '${userId}')`;
  await sql(broken, [], cluster.endpoints);
  await expect(api.choose(userId, { newsletter: true })).rejects.toThrow('answered 500');
  await logLine('consents-service', { msg: 'A request failed', subject: 'assent.events.create' });

  await operator.expectDiscreetLogs([
    ...[userId, deviceId, 'crm-77'],
    ...[api.token, api.credentials.api_secret, tokenLink.url.slice(-40)],
    ...[digestLink.secret, digestLink.url.slice(-40), webhook.signing_secret, receiverToken],
  ]);
});
