/** PostgreSQL counts microseconds from here. */
const EPOCH_MS = Date.UTC(2000, 0);
const HEADER_BYTES = 20;
const JSONB_VERSION = 1;

/** How a type's values are spelt in PostgreSQL's binary format. */
interface Codec<Value> {
  oid: number;
  bytes: (value: Value) => number;
  write: (to: Buffer, at: number, value: Value) => unknown;
}

interface Values {
  bigint: number;
  boolean: boolean;
  bytea: Buffer;
  float8: number;
  int: number;
  jsonb: string;
  text: string;
  timestamptz: Date;
  uuid: string;
}

const CODECS: { [Type in keyof Values]: Codec<Values[Type]> } = {
  bigint: { oid: 20, bytes: () => 8, write: (to, at, value) => to.writeBigInt64BE(BigInt(value), at) },
  boolean: { oid: 16, bytes: () => 1, write: (to, at, value) => (to[at] = Number(value)) },
  bytea: { oid: 17, bytes: (value) => value.length, write: (to, at, value) => to.set(value, at) },
  float8: { oid: 701, bytes: () => 8, write: (to, at, value) => to.writeDoubleBE(value, at) },
  int: { oid: 23, bytes: () => 4, write: writeInt },
  jsonb: {
    oid: 3802,
    bytes: (value) => Buffer.byteLength(value) + 1,
    write: (to, at, value) => to.write(value, to.writeUInt8(JSONB_VERSION, at)),
  },
  text: { oid: 25, bytes: (value) => Buffer.byteLength(value), write: (to, at, value) => to.write(value, at) },
  timestamptz: {
    oid: 1184,
    bytes: () => 8,
    write: (to, at, value) => to.writeBigInt64BE(BigInt(value.getTime() - EPOCH_MS) * 1000n, at),
  },
  uuid: { oid: 2950, bytes: () => 16, write: writeUuid },
};

function writeInt(to: Buffer, at: number, value: number): void {
  if (!Number.isInteger(value)) throw new RangeError('A value is not a whole number');
  to.writeInt32BE(value, at);
}

function writeUuid(to: Buffer, at: number, value: string): void {
  const digits = value.replaceAll('-', '');
  if (digits.length !== 32 || to.write(digits, at, 16, 'hex') !== 16) throw new RangeError('A value is not a UUID');
}

function arrayOf<Value>({ oid, bytes, write }: Codec<Value>, values: (Value | null | undefined)[]): Buffer {
  const sizes = values.map((value) => (value == null ? -1 : bytes(value)));
  const array = Buffer.allocUnsafe(sizes.reduce((sum, size) => sum + 4 + Math.max(size, 0), HEADER_BYTES));
  let at = 0;
  // One dimension, whether it has nulls, the type, the length, and the first index.
  for (const word of [1, Number(sizes.includes(-1)), oid, values.length, 1]) at = array.writeInt32BE(word, at);
  values.forEach((value, index) => {
    at = array.writeInt32BE(sizes[index] as number, at);
    if (value == null) return;
    write(array, at, value);
    at += sizes[index] as number;
  });
  return array;
}

export type Column<Row> = {
  [Type in keyof Values]: [type: Type, valueOf: (row: Row) => Values[Type] | null | undefined];
}[keyof Values];

/**
 * Sends many rows to one statement. Each column travels as one binary array, which spares its values the escaping and
 * parsing that any text format would cost.
 */
export class Columns<Row> {
  readonly names: string;
  /** Gives the rows, in their order. It takes `parameters` as `$1` and on. */
  readonly select: string;
  private readonly columns: Column<Row>[];

  constructor(columns: Record<string, Column<Row>>) {
    this.names = Object.keys(columns).join();
    this.columns = Object.values(columns);
    // The inner SELECT hides an array's length. Seeing it, PostgreSQL would plan small statements again each time.
    const unnested = Object.entries(columns).map(
      ([name, [type]], n) => `unnest((SELECT $${n + 1}::${type}[])) AS ${name}`,
    );
    this.select = `SELECT ${unnested.join()}`;
  }

  parameters(rows: Row[]): Buffer[] {
    return this.columns.map(([type, valueOf]) => arrayOf(CODECS[type] as Codec<unknown>, rows.map<unknown>(valueOf)));
  }
}
