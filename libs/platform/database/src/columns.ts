/** PostgreSQL counts microseconds from here. */
const EPOCH_MS = Date.UTC(2000, 0);
const HEADER_BYTES = 20;
const JSONB_VERSION = 1;

/** Arrays are written here and then copied out, which costs less than measuring their texts first. */
const SCRATCH = Buffer.allocUnsafeSlow(256 * 1024);

/** How a type's values are spelt in PostgreSQL's binary format. */
interface Codec<Value> {
  oid: number;
  mostBytes: (value: Value) => number;
  /** Gives where the value ends. */
  write: (to: Buffer, at: number, value: Value) => number;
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
  bigint: { oid: 20, mostBytes: () => 8, write: (to, at, value) => to.writeBigInt64BE(BigInt(value), at) },
  boolean: { oid: 16, mostBytes: () => 1, write: (to, at, value) => to.writeUInt8(Number(value), at) },
  bytea: { oid: 17, mostBytes: (value) => value.length, write: (to, at, value) => at + value.copy(to, at) },
  float8: { oid: 701, mostBytes: () => 8, write: (to, at, value) => to.writeDoubleBE(value, at) },
  int: { oid: 23, mostBytes: () => 4, write: writeInt },
  jsonb: {
    oid: 3802,
    mostBytes: (value) => mostBytesOf(value) + 1,
    write: (to, at, value) => writeText(to, to.writeUInt8(JSONB_VERSION, at), value),
  },
  text: { oid: 25, mostBytes: mostBytesOf, write: writeText },
  timestamptz: {
    oid: 1184,
    mostBytes: () => 8,
    write: (to, at, value) => to.writeBigInt64BE(BigInt(value.getTime() - EPOCH_MS) * 1000n, at),
  },
  uuid: { oid: 2950, mostBytes: () => 16, write: writeUuid },
};

/** A long text is measured, since a guess would ask for too much memory. */
function mostBytesOf(text: string): number {
  return text.length < 2048 ? text.length * 3 : Buffer.byteLength(text);
}

function writeText(to: Buffer, at: number, text: string): number {
  return at + to.write(text, at);
}

function writeInt(to: Buffer, at: number, value: number): number {
  if (!Number.isInteger(value)) throw new RangeError('A value is not a whole number');
  return to.writeInt32BE(value, at);
}

/** By character code: one more than a hexadecimal digit's value, and 0 for anything else. */
const DIGITS = Int8Array.from({ length: 128 }, (_, code) => parseInt(String.fromCharCode(code), 16) + 1);
const UUID_DASHES = [8, 13, 18, 23];
const UUID_PAIRS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

function writeUuid(to: Buffer, at: number, value: string): number {
  if (value.length !== 36 || UUID_DASHES.some((dash) => value[dash] !== '-'))
    throw new RangeError('A value is not a UUID');
  for (const pair of UUID_PAIRS) {
    const high = DIGITS[value.charCodeAt(pair)];
    const low = DIGITS[value.charCodeAt(pair + 1)];
    if (!high || !low) throw new RangeError('A value is not a UUID');
    to[at++] = (high - 1) * 16 + low - 1;
  }
  return at;
}

function arrayOf<Value>({ oid, mostBytes, write }: Codec<Value>, values: (Value | null | undefined)[]): Buffer {
  let [room, hasNulls] = [HEADER_BYTES + 4 * values.length, false];
  for (const value of values) {
    if (value == null) hasNulls = true;
    else room += mostBytes(value);
  }
  const array = room <= SCRATCH.length ? SCRATCH : Buffer.allocUnsafe(room);
  let at = 0;
  // One dimension, whether it has nulls, the type, the length, and the first index.
  for (const word of [1, Number(hasNulls), oid, values.length, 1]) at = array.writeInt32BE(word, at);
  for (const value of values) {
    const end = value == null ? at + 4 : write(array, at + 4, value);
    array.writeInt32BE(value == null ? -1 : end - at - 4, at);
    at = end;
  }
  return array === SCRATCH ? Buffer.from(array.subarray(0, at)) : array.subarray(0, at);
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
