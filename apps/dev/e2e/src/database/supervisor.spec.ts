import { AssentError } from '@assent/errors';
import { Supervisor, UnfinishedWorkRepository, UnfinishedWorkRow } from '@assent/loops';
import { DataSource } from 'typeorm';
import { shared } from '../support';

const silent = { debug() {}, info() {}, warn() {}, error() {} };

let database: DataSource;
let records: UnfinishedWorkRepository;
let loop: string;
beforeAll(async () => {
  const options = { url: shared.DATABASE_URL, schema: 'webhooks', entities: [UnfinishedWorkRow] };
  database = await new DataSource({ type: 'postgres', ...options }).initialize();
  records = new UnfinishedWorkRepository(database);
});
afterAll(() => database.destroy());
beforeEach(() => (loop = `test ${expect.getState().currentTestName}`));
afterEach(() => database.manager.delete(UnfinishedWorkRow, { loop }));

const rows = () => database.manager.findBy(UnfinishedWorkRow, { loop });

/** Offers one item for each letter, and gives what happened. `fate` may throw, or say that the process ends there. */
async function offer(letters: string, fate: (items: string) => unknown, supervisor = new Supervisor(records, silent)) {
  const calls: string[] = [];
  await new Promise((resolve, reject) => {
    const work = async (items: string[]) => {
      calls.push(items.join(''));
      if ((await fate(items.join(''))) === 'killed') await new Promise(() => resolve(undefined));
    };
    const setAside = (item: string) => calls.push(`(${item})`);
    supervisor.run({ loop, items: [...letters], keyOf: (item) => item, work, setAside }).then(resolve, reject);
  });
  return calls.join(' ');
}

const fine = () => undefined;
const killsAtB = (items: string) => items.includes('b') && 'killed';
const failsAtB = (items: string) => items.includes('b') && Promise.reject(new TypeError('ana@example.com'));

test('a batch that succeeds is worked on once, and leaves nothing behind', async () => {
  expect(await offer('abc', fine)).toBe('abc');
  expect(await rows()).toEqual([]);
});

test('an item that keeps failing is set aside at its place, and nothing of its error is kept but the class', async () => {
  expect(await offer('abc', failsAtB)).toBe('abc a b b (b) c');
  expect(await rows()).toMatchObject([{ item: 'b', attempts: 2, error: 'TypeError' }]);
  expect(await offer('xybz', fine)).toBe('xy (b) z');
});

test('so is one that keeps killing its process, and a retry clears it', async () => {
  expect(await offer('abc', killsAtB)).toBe('abc');
  expect(await offer('abcd', killsAtB)).toBe('a b');
  expect(await offer('bcd', killsAtB)).toBe('b');
  expect(await offer('bcde', killsAtB)).toBe('(b) c de');
  expect(await records.resting(loop)).toEqual(['b']);

  await records.retrySetAside();
  expect(await offer('b', fine)).toBe('b');
  expect(await rows()).toEqual([]);
});

test('the rest grows from a minute to a day', async () => {
  const minutes = [];
  for (let round = 0; round < 6; round++) {
    await offer('b', failsAtB);
    minutes.push(Math.round(((await rows())[0].retry_at.getTime() - Date.now()) / 60_000));
    await records.retrySetAside();
  }
  expect(minutes).toEqual([1, 8, 64, 512, 1440, 1440]);
});

test.each([
  ['a lost connection', Object.assign(new Error(), { code: 'ECONNRESET' })],
  ['a full disk', Object.assign(new Error(), { code: '53100' })],
  ['a deadlock', Object.assign(new Error(), { code: '40P01' })],
  ['a service that does not answer', new AssentError('Unavailable', '')],
])('%s counts against no item, whether in a batch or alone', async (_name, outage) => {
  await offer('a', () => 'killed');
  for (const letters of ['a', 'a', 'a', 'bc', 'bc'])
    await expect(offer(letters, () => Promise.reject(outage))).rejects.toBe(outage);
  expect(await offer('abc', fine)).toBe('a bc');
});

test('nor does an outage that keeps the record itself from being put right', async () => {
  const supervisor = new Supervisor(records, silent);
  const own = await new DataSource(database.options).initialize();
  const cutOff = new Supervisor(new UnfinishedWorkRepository(own), silent);
  expect(await offer('ab', () => own.destroy(), cutOff)).toBe('ab');
  expect(await rows()).toHaveLength(1);

  await own.initialize();
  await offer('c', fine, cutOff).finally(() => own.destroy());
  expect(await offer('ab', fine, supervisor)).toBe('ab');
});

test('a batch that runs side by side makes suspects only for another process', async () => {
  const [first, second] = [1, 2].map(() => new Supervisor(records, silent));
  await first.begin(loop, ['a', 'b']);
  const again = await first.begin(loop, ['b', 'c']);
  expect(again.suspects).toEqual(new Set());
  await again.end();
  expect((await second.begin(loop, ['b', 'c'])).suspects).toEqual(new Set(['a', 'b']));
});

test('an item that nobody offers any more is forgotten an hour after it was due', async () => {
  await offer('b', failsAtB);
  await records.forgetAbandoned();
  expect(await rows()).toHaveLength(1);
  await database.manager.update(UnfinishedWorkRow, { loop }, { retry_at: new Date(Date.now() - 61 * 60_000) });
  await records.forgetAbandoned();
  expect(await rows()).toEqual([]);
});
