import { Api, type Endpoints, Receiver, type Responder, loadBuilt, waitFor } from '@assent/test-stack';
import { Client } from 'pg';

/** The `assent start` that the tests share. */
export const shared: Endpoints = JSON.parse(process.env.SHARED_STACK ?? '{}');

export const newOrganization = (endpoints = shared) => Api.forNewOrganization(endpoints);

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  while (cleanUps.length > 0) await cleanUps.pop()?.();
});

/** Stops something when the current test ends, however it ends. */
export function stoppedAfterTest<T extends { stop(): unknown }>(thing: T): T {
  cleanUps.push(() => thing.stop());
  return thing;
}

/** A receiver that lasts for the current test. */
export const newReceiver = async (respond?: Responder) => stoppedAfterTest(await Receiver.start(respond));

/** For what the API cannot show or do, such as what is on disk, or making a row old. */
export async function sql(text: string, values: unknown[] = [], endpoints = shared) {
  const client = new Client(endpoints.DATABASE_URL);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

const { unpack } = loadBuilt('apps/consents-service/src/packed-text/packed.rules.js');

/** Every change of an organization, in order. They commit with the write, so there is nothing to wait for. */
export async function changesOf(api: Api, endpoints = shared) {
  const query = 'SELECT payload FROM consents.outbox WHERE organization_id = $1 ORDER BY id';
  return (await sql(query, [api.organizationId], endpoints)).map(({ payload }) => JSON.parse(unpack(payload)));
}

export const eventsPath = (userId: string, rest = '') =>
  `/v1/consents/events${rest}${rest.includes('?') ? '&' : '?'}organization_user_id=${encodeURIComponent(userId)}`;

export const userPath = (userId: string) =>
  `/v1/consents/users/${encodeURIComponent(userId)}?$by_organization_user_id=true`;

export async function allPages(api: Api, path: string) {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await api.ok('GET', `${path}&$cursor=${encodeURIComponent(cursor)}`);
    items.push(...page.data);
    cursor = page.cursor;
  }
  return items;
}

/** Waits until a webhook has exactly this many deliveries of a status, and gives them, newest first. */
export function deliveries(api: Api, webhookId: string, status: string, count: number) {
  return waitFor(`${count} ${status} deliveries`, async () => {
    const { total, data } = await api.ok('GET', `/v1/webhooks/${webhookId}/deliveries?status=${status}`);
    return total === count && data;
  });
}

export { times } from '@assent/test-stack';
