import { readFileSync } from 'node:fs';
import { DCSError, decodeDCS, encodeDCS, formatEnvelope, parseEnvelope } from '.';
import type { DecodedStatus, EncodeDCSOptions, Envelope, LogEntry, UserStatus } from '.';

interface Vector {
  name: string;
  mode: 'roundtrip' | 'lossy' | 'decode' | 'envelope' | 'encode-error' | 'decode-error';
  version: number;
  input: UserStatus;
  options: EncodeDCSOptions | null;
  string: string;
  decoded: DecodedStatus | null;
  losslessString?: string;
  losslessDecoded?: DecodedStatus;
  envelope: Pick<Envelope, 'core' | 'slots' | 'signature'>;
  error?: string;
  logs?: LogEntry[];
}

const encode = ({ version, input, options }: Vector): string => encodeDCS(version, input, options);

function expectDecoded(text: string, { decoded, logs }: Pick<Vector, 'decoded' | 'logs'>): void {
  const entries: LogEntry[] = [];
  expect(decodeDCS(text, { logs: { enabled: true, entries } })).toStrictEqual(decoded);
  if (logs) expect(entries).toEqual(logs);
}

function expectRefusal(call: () => unknown, kind?: string): void {
  expect(call).toThrow(DCSError);
  // "malformed" stands for a failure of any kind.
  if (kind !== 'malformed') expect(call).toThrow(expect.objectContaining({ kind }));
}

const checks: Record<Vector['mode'], (vector: Vector) => void> = {
  roundtrip(vector) {
    expect(encode(vector)).toBe(vector.string);
    expectDecoded(vector.string, vector);
  },
  lossy(vector) {
    expect(encode(vector)).toBe(vector.losslessString);
    expectDecoded(vector.losslessString!, { decoded: vector.losslessDecoded! });
    expectDecoded(vector.string, vector);
  },
  decode: (vector) => expectDecoded(vector.string, vector),
  envelope(vector) {
    const envelope = parseEnvelope(vector.string);
    expect(envelope).toMatchObject(vector.envelope);
    expect(formatEnvelope(envelope)).toBe(vector.string);
    if (vector.decoded) expectDecoded(envelope.core, vector);
  },
  'encode-error': (vector) => expectRefusal(() => encode(vector), vector.error),
  'decode-error': (vector) => expectRefusal(() => decodeDCS(vector.string), vector.error),
};

const file = process.env.DCS_VECTORS;

describe('compatibility vectors', () => {
  if (!file) {
    it.skip('run when DCS_VECTORS names their file', () => expect(file).toBeDefined());
    return;
  }
  const vectors = JSON.parse(readFileSync(file, 'utf8')) as Vector[];
  it.each(vectors)('$mode: $name', (vector) => checks[vector.mode](vector));
});
