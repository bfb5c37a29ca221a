import { runInNewContext } from 'node:vm';
import { DCSError, EncodingAlgorithm, decodeDCS, encodeDCS } from '.';
import type { Choices, EncodeDCSOptions, LogEntry, UserStatus } from '.';

const NONE = { enabled: [], disabled: [] };
const STATUS: UserStatus = {
  userId: '7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046',
  created: '2025-03-01T10:00:00Z',
  updated: '2025-03-02T10:00:00Z',
  regulationId: 1,
  purposes: { optin: NONE, optout: NONE },
  vendors: { optin: NONE, optout: NONE },
};
const { BIT_FIELD_2_BITS, RANGES_U16, RANGES_FIBONACCI } = EncodingAlgorithm;

const span = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const purposes = (optin: unknown): object => ({ purposes: { optin, optout: NONE } });
const only = (variants: unknown): object => ({ schemaOverrides: { fields: { purposes_optin: { variants } } } });
const encode = (changes: object, options?: unknown, version = 2): string =>
  encodeDCS(version, { ...STATUS, ...changes }, options as EncodeDCSOptions);

/** The encoder and the size in bits of the first section. */
function firstSection(text: string): [string | undefined, number] {
  const entries: LogEntry[] = [];
  decodeDCS(text, { logs: { enabled: true, entries } });
  const [section, next] = entries.slice(-4);
  return [section.usedEncoder, next.offset - section.offset];
}

describe('the choice of encoding', () => {
  it.each<[string, Partial<Choices>, string, number]>([
    ['no choices', {}, 'bitField2Bits', 19],
    ['a few low IDs', { enabled: [1, 3], disabled: [2] }, 'bitField2Bits', 25],
    ['a bit field that starts at 1 for ID 7', { enabled: [7], disabled: [8] }, 'bitField2Bits', 35],
    ['a bit field that names ID 8', { enabled: [8], disabled: [9] }, 'bitField2Bits', 39],
    ['one long run', { enabled: span(1, 100) }, 'rangesFibonacci', 35],
    ['high IDs far apart', { disabled: [20_000, 60_000] }, 'rangesU16', 56],
  ])('takes the shortest for %s', (_name, choices, encoder, bits) => {
    expect(firstSection(encode(purposes({ ...NONE, ...choices })))).toEqual([encoder, bits]);
  });

  it.each([
    [[RANGES_U16, RANGES_FIBONACCI], 'rangesU16'],
    [[RANGES_FIBONACCI, RANGES_U16], 'rangesFibonacci'],
  ])('gives a tie to the first of %j', (variants, encoder) => {
    expect(firstSection(encode({}, only(variants)))).toEqual([encoder, 22]);
  });

  it('keeps version 1 to the bit field for purposes under consent, unless overridden', () => {
    const changes = purposes({ enabled: span(1, 100), disabled: [] });
    expect(firstSection(encode(changes, null, 1))[0]).toBe('bitField2Bits');
    expect(firstSection(encode(changes, only([BIT_FIELD_2_BITS, RANGES_FIBONACCI]), 1))[0]).toBe('rangesFibonacci');
  });

  it('forgets an override after the call, and ignores those for other fields', () => {
    const plain = encode({});
    expect(encode({}, only([RANGES_U16]))).not.toBe(plain);
    expect(encode({}, { schemaOverrides: { fields: { created: { variants: [] }, other: 1 } } })).toBe(plain);
  });

  // Didomi's encoder writes only the outer status here, and the inner choice decodes as never made.
  it.each([
    ['refusal', { enabled: [1, ...span(3, 200)], disabled: [2] }],
    ['consent', { enabled: [2], disabled: [1, ...span(3, 200)] }],
  ])('keeps the one %s in "all but one"', (_name, choices) => {
    const text = encode(purposes(choices));
    expect(firstSection(text)[0]).toBe('rangesFibonacci');
    expect(decodeDCS(text).purposes_optin).toEqual(choices);
  });
});

describe('input that is normalized', () => {
  it('takes IDs in any order and with repeats, and leaves the lists alone', () => {
    const messy = { enabled: Object.freeze([900, 2, 1, 2, 900, 3]), disabled: Object.freeze([5, 5, 4]) };
    expect(encode(purposes(messy))).toBe(encode(purposes({ enabled: [1, 2, 3, 900], disabled: [4, 5] })));
  });

  it('takes a UUID in upper case', () => {
    expect(encode({ userId: STATUS.userId.toUpperCase() })).toBe(encode({}));
  });

  it('ignores the regulation in version 1', () => {
    expect(encode({ regulationId: 'gdpr' }, null, 1)).toBe(encode({ regulationId: undefined }, null, 1));
  });

  it.each([
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2024-07-31T23:30', '2024-07-31T23:30:00.000Z'],
    ['2024-07-01 12:30:15', '2024-07-01T12:30:15.000Z'],
    ['2024-07-01t12:30:15z', '2024-07-01T12:30:15.000Z'],
    ['2024-07-31T23:30:00-02:30', '2024-08-01T02:00:00.000Z'],
    ['2024-07-01T12:30:00+0530', '2024-07-01T07:00:00.000Z'],
    ['2024-07-01 12:30:00.123456+02', '2024-07-01T10:30:00.100Z'],
    ['Wed, 31 Jul 2024 12:30:00 GMT', '2024-07-31T12:30:00.000Z'],
    ['2049', '1970-01-01T00:00:02.000Z'],
    ['2050', '1970-01-01T00:00:02.100Z'],
    ['2187-10-06T10:21:13.549Z', '2187-10-06T10:21:13.500Z'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [runInNewContext('new Date(1000)'), '1970-01-01T00:00:01.000Z'],
  ])('reads the date %j as %s', (sync, expected) => {
    expect(decodeDCS(encode({ sync })).sync).toBe(expected);
  });
});

describe('input that is refused', () => {
  function expectRefusal(call: () => unknown, kind: string, field: string): void {
    expect(call).toThrow(DCSError);
    expect(call).toThrow(expect.objectContaining({ kind, field, offset: undefined }));
  }

  it.each([0, 3, '2', null])('refuses the version %j', (version) => {
    expectRefusal(() => encodeDCS(version as number, STATUS), 'unsupported-version', 'version');
  });

  it.each([
    [{ userId: null }, 'missing-field', 'user_id'],
    [{ userId: 'g'.repeat(36) }, 'invalid-uuid', 'user_id'],
    [{ userId: 'a'.repeat(36) }, 'invalid-uuid', 'user_id'],
    [{ userId: [STATUS.userId] }, 'invalid-uuid', 'user_id'],
    [{ created: undefined }, 'missing-field', 'created'],
    [{ created: 1_700_000_000_000 }, 'invalid-date', 'created'],
    [{ created: 'vendor 1' }, 'invalid-date', 'created'],
    [{ created: '2023-02-29' }, 'invalid-date', 'created'],
    [{ created: '2023-13-01' }, 'invalid-date', 'created'],
    [{ created: '2023-01-01T25:00' }, 'invalid-date', 'created'],
    [{ created: new Date(NaN) }, 'invalid-date', 'created'],
    [{ updated: '1969-12-31T23:59:59.999Z' }, 'out-of-range', 'updated'],
    [{ updated: '2187-10-06T10:21:13.550Z' }, 'out-of-range', 'updated'],
    [{ sync: '' }, 'invalid-date', 'sync'],
    [{ regulationId: undefined }, 'missing-field', 'regulation_id'],
    [{ regulationId: -1 }, 'out-of-range', 'regulation_id'],
    [{ regulationId: '1' }, 'invalid-type', 'regulation_id'],
    [{ vendors: undefined }, 'missing-field', 'vendors_optin'],
    [{ vendors: { optin: NONE } }, 'missing-field', 'vendors_optout'],
    [purposes([]), 'invalid-type', 'purposes_optin'],
    [purposes({ enabled: [] }), 'missing-field', 'purposes_optin'],
    [purposes({ ...NONE, enabled: { length: 1e9 } }), 'invalid-type', 'purposes_optin'],
    [purposes({ ...NONE, enabled: [1.5] }), 'invalid-type', 'purposes_optin'],
    [purposes({ ...NONE, enabled: [0] }), 'out-of-range', 'purposes_optin'],
    [purposes({ ...NONE, disabled: [65_536] }), 'out-of-range', 'purposes_optin'],
    [purposes({ enabled: [1, 2, 3], disabled: [9, 2] }), 'conflicting-choice', 'purposes_optin'],
  ])('refuses %j as %s', (changes, kind, field) => {
    expectRefusal(() => encode(changes), kind, field);
  });

  it.each([
    [only([]), 'no-variants', 'purposes_optin'],
    [only(['constructor']), 'unknown-variant', 'purposes_optin'],
    [only(RANGES_U16), 'invalid-type', 'options'],
    [{ schemaOverrides: 'none' }, 'invalid-type', 'options'],
  ])('refuses the options %j as %s', (options, kind, field) => {
    expectRefusal(() => encode({}, options), kind, field);
  });
});
