import { cpSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ChangeReader } from '@assent/bus';
import type { Change } from '@assent/contracts';
import { PACKAGE_ROOT } from '@assent/startup';
import { Api, Cluster, type Received, Receiver, choicesIn, waitFor, withBus } from '@assent/test-stack';
import { sql, userPath } from '../support';
import { folderWith, stoppedAtEnd } from './support/shell';

const sequenceOf = ({ headers }: Received): number => Number(headers['webhook-sequence']);

/** A backup of PostgreSQL's files. Gives the function that puts them back. */
async function backUp({ postgres }: Cluster): Promise<() => Promise<void>> {
  const [data, backup] = [join(dirname(postgres.logFile), 'postgresql'), join(folderWith(), 'backup')];
  const copy = async (from: string, to: string): Promise<void> => {
    await postgres.stop();
    rmSync(to, { recursive: true, force: true });
    cpSync(from, to, { recursive: true });
    await postgres.start();
  };
  await copy(data, backup);
  return () => copy(backup, data);
}

function changesSince(cluster: Cluster, sinceMs: number): Promise<Change[]> {
  return withBus(cluster.endpoints, async (bus) => {
    const reader = await ChangeReader.open(bus, { generation: 'none', sequence: 0 });
    return ((await reader?.read()) ?? [])
      .filter(({ envelope }) => Date.parse(envelope?.occurredAt ?? '') >= sinceMs)
      .map(({ payload }) => JSON.parse(Buffer.from(payload).toString()));
  });
}

test("the runbook's restore keeps webhooks in sequence, and recovers later choices and erasures", async () => {
  const cluster = stoppedAtEnd(await Cluster.start({ replicas: { 'sync-service': 0, 'dcs-codec-service': 0 } }));
  const receiver = stoppedAtEnd(await Receiver.start());
  const api = await Api.forNewOrganization(cluster.endpoints);
  const withDatabase = [cluster.replica('consents-service'), cluster.replica('webhook-dispatcher')];
  await api.addWebhook(receiver.url, { event_types: ['event.created', 'user.deleted'] });
  await api.choose('stays', { newsletter: true });
  await api.choose('leaves', { newsletter: true });
  await receiver.received(2);

  const restore = await backUp(cluster);
  const backedUpAt = Date.now();
  await waitFor('the database', async () => (await api.send('GET', '/health/ready')).status === 200);
  await api.choose('stays', { newsletter: false });
  await api.ok('DELETE', userPath('leaves'));
  await waitFor('the erasure to arrive', () => receiver.requests.some(({ body }) => body.type === 'user.deleted'));
  await waitFor('the choice to arrive', () => new Set(receiver.requests.map(sequenceOf)).size === 4);

  await Promise.all(withDatabase.map((replica) => replica.stop()));
  const seen = receiver.requests.splice(0);
  const lastSeen = Math.max(...seen.map(sequenceOf));
  await restore();
  const [{ last }] = await sql('SELECT max(id)::int AS last FROM consents.outbox', [], cluster.endpoints);
  expect(last).toBeLessThan(lastSeen);

  await sql(readFileSync(join(PACKAGE_ROOT, 'deploy/after-restore.sql'), 'utf8'), [], cluster.endpoints);
  const lost = await changesSince(cluster, backedUpAt);
  await Promise.all(withDatabase.map((replica) => replica.start()));
  expect([await api.choicesOf('stays'), await api.choicesOf('leaves')]).toEqual([
    { newsletter: true },
    { newsletter: true },
  ]);

  for (const { type, parameters } of lost) {
    if (type === 'event.created') await api.ok('POST', '/v1/consents/events', parameters.entity);
    if (type === 'user.deleted') await api.ok('DELETE', `/v1/consents/users/${parameters.entity.id}`);
  }
  expect(await api.choicesOf('stays')).toEqual({ newsletter: false });
  expect((await api.send('GET', userPath('leaves'))).status).toBe(404);

  // What the stream sends a second time has the ID that it had. All else is numbered past what the receiver has seen.
  const seenIds = seen.map(({ headers }) => headers['webhook-id']);
  const fresh = (): Received[] => receiver.requests.filter(({ headers }) => !seenIds.includes(headers['webhook-id']));
  await waitFor('the recovered changes to arrive', () => fresh().length >= 2);
  expect(Math.min(...fresh().map(sequenceOf))).toBeGreaterThan(lastSeen);
  expect(new Set(fresh().map(sequenceOf)).size).toBe(2);
  const summaries = fresh().map(({ body }) =>
    body.type === 'event.created' ? choicesIn(body.parameters.entity) : body.type,
  );
  expect(summaries).toEqual(expect.arrayContaining([{ newsletter: false }, 'user.deleted']));
});
