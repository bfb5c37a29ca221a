import { RETURNED_ROWS, asBytea, insertInto, runTogether } from '@assent/database';
import fc from 'fast-check';
import { ownDatabase } from './own-database';

const text = fc.string({ unit: 'binary' }).map((any) => any.replaceAll('\0', '\n'));
const VALUES = {
  boolean: fc.boolean(),
  bytea: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  int: fc.integer(),
  jsonb: text.map((any) => [any]),
  text: fc.oneof(text, fc.constantFrom('', 'NULL', '{"a,b"}', '\\', '$1')),
  timestamptz: fc.date({ min: new Date(0), max: new Date('9999-12-31'), noInvalidDate: true }),
  uuid: fc.uuid(),
};
const TYPES = Object.keys(VALUES);

let database;
beforeAll(async () => {
  database = await ownDatabase();
  const columns = TYPES.map((type) => `a_${type} ${type}`);
  await database.query(`CREATE TABLE things (n serial, ${columns.join()}); CREATE TABLE numbers (n int PRIMARY KEY)`);
});
afterAll(() => database.stop());
beforeEach(() => database.query('TRUNCATE things, numbers RESTART IDENTITY'));

const insert = (rows) =>
  runTogether(database.manager, [
    insertInto(
      'things',
      rows.map((row) => (row.a_bytea ? { ...row, a_bytea: asBytea(row.a_bytea) } : row)),
    ),
  ]);
const takeAll = async () =>
  (await database.query('WITH taken AS (DELETE FROM things RETURNING *) SELECT * FROM taken ORDER BY n')).map(
    ({ n: _n, ...row }) => row,
  );

test('rows of any values, and of none, reach PostgreSQL as they are and in their order', async () => {
  const row = fc.record(Object.fromEntries(TYPES.map((type) => [`a_${type}`, fc.option(VALUES[type])])));
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      await insert(rows);
      expect(await takeAll()).toEqual(rows);
    }),
    { seed: 17, numRuns: 30 },
  );
});

test('long columns stay with their rows', async () => {
  const row = fc.record({
    a_text: VALUES.text.map((any) => JSON.stringify(any)),
    a_int: VALUES.int,
    a_jsonb: VALUES.jsonb,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      const sent = rows.map(({ a_int }) => ({ a_int }));
      const long = {
        a_text: ['text', rows.map(({ a_text }) => a_text)],
        a_jsonb: ['jsonb', rows.map(({ a_jsonb }) => JSON.stringify(a_jsonb))],
      };
      await runTogether(database.manager, [insertInto('things', sent, { long })]);
      expect(await takeAll()).toMatchObject(rows);
    }),
    { seed: 17, numRuns: 30 },
  );
});

test.each([[['']], [[null]], [['one\x1etwo']], [[]], [['one', 'two']]])('%j is refused for one row', (texts) => {
  expect(() => insertInto('things', [{ a_int: 1 }], { long: { a_text: ['text', texts] } })).toThrow('holds no JSON');
});

test('long texts of characters that take three bytes each arrive whole', async () => {
  const rows = [100_000, 2047].map((length) => ({ a_text: '€'.repeat(length) }));
  await insert(rows);
  expect(await takeAll()).toMatchObject(rows);
});

test.each([{ a_uuid: '' }, { a_uuid: '0b6f1c0e-5d0c-4a55-9d53-0d1f3f6f8a1z' }, { a_int: 2 ** 31 }, { a_int: 1.5 }])(
  '%p is refused, and not stored as something else',
  (row) => expect(insert([row])).rejects.toThrow(/invalid input|out of range/),
);

test('each statement has its own parameters, and may use what the one before it returns', async () => {
  await runTogether(database.manager, [
    ['INSERT INTO numbers VALUES ($2), ($1)', 10, 20],
    undefined,
    insertInto('things', [{ a_int: 30 }], { ending: 'RETURNING a_int' }),
    [`INSERT INTO numbers SELECT a_int + $1 FROM ${RETURNED_ROWS}`, 1],
  ]);
  expect(await database.query('SELECT n FROM numbers ORDER BY n')).toEqual([{ n: 10 }, { n: 20 }, { n: 31 }]);
});

test('if one statement fails, none has happened', async () => {
  const statements = [insertInto('things', [{ a_int: 1 }]), insertInto('numbers', [{ n: 1 }, { n: 1 }])];
  await expect(runTogether(database.manager, statements)).rejects.toThrow(/duplicate key/);
  expect(await takeAll()).toEqual([]);
});
