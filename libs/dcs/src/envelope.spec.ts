import { formatEnvelope, parseEnvelope, type EnvelopeParts } from '.';

describe('parseEnvelope', () => {
  it.each([
    ['C', [], null, null, null],
    ['C~sig', [], null, null, 'sig'],
    ['C~', [], null, null, ''],
    ['C.device', ['device'], 'device', null, null],
    ['C..a/b~s.i~g', ['', 'a/b'], null, 'a/b', 's.i~g'],
    ['C.device.user.more~sig', ['device', 'user', 'more'], 'device', 'user', 'sig'],
    ['C...', ['', '', ''], null, null, null],
  ])('splits %s, and it can be joined again', (value, slots, deviceId, organizationUserId, signature) => {
    const signatureStatus = signature === null ? 'absent' : 'unverified';
    const envelope = parseEnvelope(value);
    expect(envelope).toEqual({ core: 'C', slots, deviceId, organizationUserId, signature, signatureStatus });
    expect(formatEnvelope(envelope)).toBe(value);
  });
});

describe('formatEnvelope', () => {
  it.each([
    [{ deviceId: '', organizationUserId: null }, 'C'],
    [{ deviceId: 'device' }, 'C.device'],
    [{ organizationUserId: 'user', signature: 'sig' }, 'C..user~sig'],
    [{ slots: ['a', 'b', 'c'], deviceId: 'device' }, 'C.device.b.c'],
    [{ slots: ['a', 'b', 'c'], organizationUserId: null }, 'C.a..c'],
  ])('writes %j as %s', (parts, value) => {
    expect(formatEnvelope({ core: 'C', ...parts })).toBe(value);
  });

  it.each([
    { core: 'C.device' },
    { core: undefined },
    { organizationUserId: 'ada@example.com' },
    { deviceId: 7 },
    { slots: ['a~b'] },
    { signature: {} },
  ])('refuses %j', (parts) => {
    expect(() => formatEnvelope({ core: 'C', ...parts } as EnvelopeParts)).toThrow(
      expect.objectContaining({ name: 'DCSError', kind: 'invalid-envelope', field: 'envelope' }),
    );
  });
});
