import { Columns, queryPrepared } from '@assent/database';
import fc from 'fast-check';
import { ownDatabase } from './own-database';

let database;
beforeAll(async () => {
  database = await ownDatabase();
});
afterAll(() => database.stop());

const text = fc.string({ unit: 'binary' }).map((any) => any.replaceAll('\0', '\n'));
const VALUES = {
  bigint: fc.maxSafeInteger(),
  boolean: fc.boolean(),
  bytea: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  float8: fc.double({ noNaN: true }),
  int: fc.integer(),
  jsonb: text.map((any) => JSON.stringify([any])),
  text: fc.oneof(text, fc.constantFrom('', 'NULL', '{"a,b"}', '\\')),
  timestamptz: fc.date({ min: new Date(0), max: new Date('9999-12-31'), noInvalidDate: true }),
  uuid: fc.uuid(),
};
const TYPES = Object.keys(VALUES);
const EVERY_TYPE = new Columns(Object.fromEntries(TYPES.map((type) => [type, [type, (row) => row[type]]])));

test('rows of any values, and of none, reach PostgreSQL as they are and in their order', async () => {
  const row = fc.record(Object.fromEntries(TYPES.map((type) => [type, fc.option(VALUES[type])])));
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      const found = await queryPrepared(database.manager, EVERY_TYPE.select, EVERY_TYPE.parameters(rows));
      const asSent = ({ bigint, jsonb, ...others }) => ({
        ...others,
        bigint: bigint && Number(bigint),
        jsonb: jsonb && JSON.stringify(jsonb),
      });
      expect(found.map(asSent)).toEqual(rows);
    }),
    { seed: 17 },
  );
});

test.each([
  [1, 100_000],
  [30, 2047],
  [60, 2047],
])('%p texts of %p characters that take three bytes each arrive whole', async (count, length) => {
  const rows = Array.from({ length: count }, () => ({ text: '€'.repeat(length) }));
  const found = await queryPrepared(database.manager, EVERY_TYPE.select, EVERY_TYPE.parameters(rows));
  expect(found).toMatchObject(rows);
});

test.each([
  { uuid: '' },
  { uuid: '0b6f1c0e-5d0c-4a55-9d53-0d1f3f6f8a1é' },
  { uuid: '0b6f1c0e-5d0c04a55-9d53-0d1f3f6f8a11' },
  { uuid: '0b6f1c0e-5d0c-4a55-9d53-0d1f3f6f8a1z' },
  { uuid: '0b6f1c0e05d0c04a5509d5300d1f3f6f8a11' },
  { int: 2 ** 31 },
  { int: NaN },
  { int: 1.5 },
  { bigint: 1.5 },
  { timestamptz: new Date(NaN) },
])('%p is refused, and not stored as something else', (row) => {
  expect(() => EVERY_TYPE.parameters([row])).toThrow(/UUID|range|whole|integer/);
});
