import { type Api, loadBuilt, waitFor } from '@assent/test-stack';
import { shared } from '../support';

const load = (file: string) => loadBuilt(`apps/consents-service/src/${file}.js`);
const { connectDatabase, createLog, Environment } = Object.assign(
  {},
  ...['database', 'logging', 'settings'].map((name) => loadBuilt(`libs/platform/${name}/src/index.js`)),
);

/** What `assent verify` runs, without the second that the command takes to start. */
export const { verifyReceipt } = load('receipts/verify-receipt.rules');

/** The same for `assent log check`. Gives the problems. */
export async function logProblems(api: Api, kept = {}, endpoints = shared): Promise<string[]> {
  const environment = new Environment({ DATABASE_URL: endpoints.DATABASE_URL, ASSENT_LOG_LEVEL: 'silent' });
  const database = await connectDatabase(load('database/schema').STORAGE, environment, createLog('test', environment));
  const problems = [];
  try {
    const { LogCheck } = load('log/log-check');
    await new LogCheck(database).check(api.organizationId, kept, (problem) => problems.push(problem));
    return problems;
  } finally {
    await database.destroy();
  }
}

const below = (userId: string, route: string) =>
  `/v1/consents/users/${encodeURIComponent(userId)}/${route}?$by_organization_user_id=true`;

export const historyPath = (userId: string) => below(userId, 'history');
export const historyOf = async (api: Api, userId: string) => (await api.ok('GET', historyPath(userId))).data;
export const receiptPath = (userId: string) => below(userId, 'receipt');
export const receiptOf = (api: Api, userId: string) => api.ok('GET', receiptPath(userId));
export const keyOf = async (api: Api) => (await api.ok('GET', '/v1/log/key')).verifier_key;

export const sizeOf = (checkpoint: string) => Number(checkpoint.split('\n')[1]);

export const checkpointOfSize = (api: Api, size: number) =>
  waitFor(`a checkpoint of ${size} entries`, async () => {
    const note = await api.ok('GET', '/v1/log/checkpoint');
    return sizeOf(note) >= size && note;
  });
