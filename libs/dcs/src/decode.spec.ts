import { DCSError, decodeDCS, versionOf, type Logs } from '.';

/** Strings are assembled here from spelled-out bits, so that these tests do not lean on the encoder. */
function toText(spelled: string): string {
  const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
  const sextets = spelled.replaceAll(' ', '').match(/.{1,6}/g)!;
  return sextets.map((sextet) => alphabet[parseInt(sextet.padEnd(6, '0'), 2)]).join('');
}

const bits = (value: number, width = 16): string => value.toString(2).padStart(width, '0');
const list = (...runs: [number, number][]): string =>
  bits(runs.length) + runs.map(([first, last]) => `0${bits(first)}${bits(last)}`).join('');

const EMPTY = `00 1 ${bits(0)}`;
const UUID_AND_DATES = bits(0xab, 8).repeat(16) + bits(1, 36) + bits(864_000, 36);
const HEADER = `${bits(2, 6)} ${UUID_AND_DATES} ${bits(7)} 0`;
const withFirstSection = (section: string): string => toText(HEADER + section + EMPTY.repeat(3));
const VALID = withFirstSection(EMPTY);

function expectError(text: unknown, kind: string, field: string, offset: number): void {
  expect(() => decodeDCS(text as string)).toThrow(DCSError);
  expect(() => decodeDCS(text as string)).toThrow(expect.objectContaining({ kind, field, offset }));
}

describe('the header', () => {
  const common = {
    user_id: 'abababab-abab-abab-abab-abababababab',
    created: '1970-01-01T00:00:00.100Z',
    updated: '1970-01-02T00:00:00.000Z',
  };

  it('has a regulation in version 2, and leaves out an absent sync', () => {
    expect(versionOf(VALID)).toBe(2);
    expect(Object.entries(decodeDCS(VALID)).slice(0, -4)).toEqual(Object.entries({ ...common, regulation_id: 7 }));
  });

  it('has no regulation in version 1, and takes a sync of zero for a date', () => {
    const text = toText(`${bits(1, 6)} ${UUID_AND_DATES} 1 ${bits(0, 36)} ${EMPTY.repeat(4)}`);
    expect(versionOf(text)).toBe(1);
    expect(Object.entries(decodeDCS(text)).slice(0, -4)).toEqual(
      Object.entries({ ...common, sync: '1970-01-01T00:00:00.000Z' }),
    );
  });
});

describe('sections', () => {
  it.each([
    ['a bit field, where 11 is no choice', `00 1 ${bits(4)} 10 11 01 00`, [1], [3]],
    ['a bit field with empty cells past the last ID', `00 0 ${bits(65_535)} ${bits(2)} 10 00`, [65_535], []],
    ['Fibonacci runs', `10 0101 ${bits(2)} 011 11 000011 0011`, [], [2, 8, 9, 10]],
    ['refusals listed before consents', `01 0100 ${list([1, 1])} ${list([3, 4])}`, [3, 4], [1]],
    ['implied refusals', `01 0011 ${list([1, 1], [5, 5])} ${list([3, 3])}`, [1, 5], [2, 4]],
    ['implied consents', `01 1101 ${list([3, 3], [9, 9])} ${list([1, 1], [5, 5])}`, [2, 4], [1, 5]],
    ['an empty no-choice list, which implies nothing', `01 0011 ${list([1, 1], [5, 5])} ${list()}`, [1, 5], []],
    ['a no-choice list alone', `01 1111 ${list([1, 5])}`, [], []],
    ['runs that overlap, out of order', `01 0000 ${list([7, 8], [1, 3], [2, 4], [1, 1])}`, [1, 2, 3, 4, 7, 8], []],
    ['ends that are reversed, which imply nothing', `01 0111 ${list([5, 5], [1, 1])} ${list([3, 3])}`, [], [1, 5]],
  ])('reads %s', (_name, section, enabled, disabled) => {
    expect(decodeDCS(withFirstSection(section)).purposes_optin).toEqual({ enabled, disabled });
  });

  it('expands the widest run once, however often it is repeated', () => {
    const section = `01 0000 ${bits(65_535)} ${`0${bits(1)}${bits(65_535)}`.repeat(65_535)}`;
    expect(decodeDCS(withFirstSection(section)).purposes_optin.enabled).toHaveLength(65_535);
  });

  it('ignores what follows the last section', () => {
    expect(decodeDCS(`${VALID}_-9z`)).toEqual(decodeDCS(VALID));
  });

  it.each([
    ['the unassigned selector', '11', 'invalid-selector'],
    ['the unassigned tag', '01 0010', 'invalid-list-code'],
    ['ID 0 in a bit field', `00 0 ${bits(0)} ${bits(1)} 01`, 'out-of-range'],
    ['ID 65,536 in a bit field', `00 0 ${bits(65_535)} ${bits(2)} 00 10`, 'out-of-range'],
    ['ID 0 in a run', `01 0000 ${list([0, 3])}`, 'out-of-range'],
    ['a run that goes backwards', `01 0000 ${list([3, 2])}`, 'out-of-range'],
    ['a run past the last ID', `10 0000 ${bits(1)} 001000000100101000001011 011`, 'out-of-range'],
    ['a Fibonacci number that is too long', `10 0000 ${bits(1)} ${'0'.repeat(23)}11 11`, 'out-of-range'],
    ['an ID in both lists', `01 0001 ${list([1, 5])} ${list([5, 6])}`, 'conflicting-choice'],
    ['more cells than there are bits', `00 1 ${bits(65_535)}`, 'truncated'],
  ])('refuses %s', (_name, section, kind) => {
    expectError(withFirstSection(section), kind, 'purposes_optin', 223);
  });
});

describe('text that is no consent string', () => {
  it.each([
    [null, 'invalid-type', 'consent_string', 0],
    ['', 'unsupported-version', 'version', 0],
    ['D=', 'unsupported-version', 'version', 0],
    ['CA+A', 'invalid-character', 'consent_string', 12],
    ['CAAAA\u0141', 'invalid-character', 'consent_string', 30],
    [`${VALID}.`, 'invalid-character', 'consent_string', VALID.length * 6],
    ['C', 'truncated', 'user_id', 6],
    [VALID.slice(0, 30), 'truncated', 'updated', 170],
    [VALID.slice(0, 37), 'truncated', 'sync', 222],
    [VALID.slice(0, -1), 'truncated', 'vendors_optout', 280],
  ])('refuses %j as %s', expectError);

  it('names the place in the message', () => {
    expect(() => decodeDCS('C')).toThrow('The consent string ends too early (user_id at bit 6)');
  });
});

describe('logs', () => {
  it('lists every field with its first bit and its encoder', () => {
    const logs: Logs = { enabled: true };
    decodeDCS(toText(`${HEADER} ${EMPTY} 01 0000 ${list()} 10 0000 ${list()} ${EMPTY}`), { logs });
    expect(logs.entries!.map(({ key, offset, usedEncoder }) => [key, offset, usedEncoder])).toEqual([
      ['version', 0, 'u6'],
      ['user_id', 6, 'UUID'],
      ['created', 134, 'date'],
      ['updated', 170, 'date'],
      ['regulation_id', 206, 'u16'],
      ['sync', 222, undefined],
      ['purposes_optin', 223, 'bitField2Bits'],
      ['purposes_optout', 242, 'rangesU16'],
      ['vendors_optin', 264, 'rangesFibonacci'],
      ['vendors_optout', 286, 'bitField2Bits'],
    ]);
  });

  it('appends, and keeps the fields read before an error', () => {
    const logs: Logs = { enabled: true, entries: [{ key: 'sync', offset: 0 }] };
    expect(() => decodeDCS(VALID.slice(0, 25), { logs })).toThrow(DCSError);
    expect(logs.entries!.map(({ key }) => key)).toEqual(['sync', 'version', 'user_id']);
  });

  it('adds nothing unless enabled', () => {
    const logs: Logs = { enabled: false, entries: [] };
    decodeDCS(VALID, { logs });
    expect(logs.entries).toEqual([]);
  });
});
