import { twoTripTransaction } from '@assent/database';
import { waitFor } from '@assent/test-stack';
import { sql, times } from '../support';
import { ownDatabase } from './own-database';

describe.each(['none', 'transaction'])('with the pooler setting "%s"', (pooler) => {
  let database;
  beforeAll(async () => {
    database = await ownDatabase({ ASSENT_DATABASE_POOLER: pooler });
    await database.query('CREATE TABLE numbers (n int CHECK (n > 0) UNIQUE DEFERRABLE INITIALLY DEFERRED)');
  });
  beforeEach(() => database.query('TRUNCATE numbers'));
  afterAll(() => database.stop());

  const INSERT = 'INSERT INTO numbers VALUES ($1)';
  const stored = async () => (await database.query('SELECT n FROM numbers ORDER BY n')).map(({ n }) => n);
  /** Stores 1 on the way, and `last` with the commit. */
  const store = (last: number[], meanwhile = (_pid: number): unknown => undefined) =>
    twoTripTransaction(database, async (transaction) => {
      const [{ pid }] = await transaction.query('SELECT pg_backend_pid() AS pid');
      await transaction.query(INSERT, [1]);
      await meanwhile(pid);
      return { result: 'done', statements: last.map((n) => [INSERT, n]) };
    });

  test.each([[[2, 3]], [[]]])('all is there when it answers, and nothing before (%j)', async (last) => {
    expect(await store(last, async () => expect(await stored()).toEqual([]))).toBe('done');
    expect(await stored()).toEqual([1, ...last]);
  });

  const hangUp = async (pid: number) => {
    await sql('SELECT pg_terminate_backend($1)', [pid]);
    await waitFor('it to end', async () => !(await sql('SELECT FROM pg_stat_activity WHERE pid = $1', [pid])).length);
  };

  test.each([
    ['the decision throws', [2], () => Promise.reject(new Error('refused')), /refused/],
    ['a last statement fails', [2, -1], undefined, /check constraint/],
    ['the commit fails', [2, 2], undefined, /unique constraint/],
    ['the connection breaks', [2], hangUp, /terminat|connection error/i],
  ])('if %s, it says so, stores nothing, and leaves the pool fit', async (_name, last, meanwhile, message) => {
    await expect(store(last, meanwhile)).rejects.toThrow(message);
    expect(await times(2, stored)).toEqual([[], []]);
    await store([2]);
    expect(await stored()).toEqual([1, 2]);
  });

  test('it does not answer with success after a failure that the decision passed over', async () => {
    const storing = twoTripTransaction(database, async (transaction) => {
      await transaction.query(INSERT, [1]);
      await transaction.query(INSERT, [-1]).catch(() => undefined);
      return { result: 'done', statements: [] };
    });
    await expect(storing).rejects.toThrow(/rolled back/);
    expect(await stored()).toEqual([]);
  });

  test('what its first query locks stays locked until the commit', async () => {
    await database.query(INSERT, [1]);
    const addOne = () =>
      twoTripTransaction(database, async (transaction) => {
        const [{ n }] = await transaction.query('SELECT n FROM numbers FOR UPDATE');
        return { result: n, statements: [['UPDATE numbers SET n = $1', n + 1]] };
      });
    expect(new Set(await times(30, addOne)).size).toBe(30);
    expect(await stored()).toEqual([31]);
  });
});
