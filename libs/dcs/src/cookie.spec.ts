import { cleanPastedValue, decodeCookie, decodeDCS } from '.';

describe('cleanPastedValue', () => {
  it.each([
    'C.d/e~s',
    ' \tC.d/e~s\r\n',
    '"C.d/e~s"',
    "' C.d/e~s '",
    'C.d%2Fe%7es',
    '%22C.d%2Fe~s%22',
    'C.d/e~s; Path=/',
    'didomi_dcs=C.d/e~s',
    ' didomi_dcs = "C.d/e~s" ',
    '"didomi_dcs=C.d/e~s"',
    'didomi_dcs%3DC.d%2Fe~s',
    'a%3D1%3B%20didomi_dcs%3DC.d%2Fe~s%3B%20b%3D2',
    'Cookie: a=1; didomi_dcs=C.d%2Fe~s; b=100%',
    'cookie:didomi_dcs=C.d/e~s\r\nAccept: */*',
    'old_didomi_dcs=B; back=%20didomi_dcs%3DB;didomi_dcs=C.d/e~s',
    'Set-Cookie: didomi_dcs="C.d/e~s"; Path=/; Secure',
  ])('finds the value in %j', (pasted) => {
    expect(cleanPastedValue(pasted)).toBe('C.d/e~s');
  });

  it.each([
    ['C.100%%7Es', 'C.100%~s'],
    ['C.a+b==', 'C.a+b=='],
    ['C.%C3%A9%2520', 'C.é%20'],
    ['didomi_dcs=C.a%3Bb', 'C.a;b'],
    ['didomi_dcs=; a=1', ''],
  ])('turns %j into %j', (pasted, value) => {
    expect(cleanPastedValue(pasted)).toBe(value);
  });
});

describe('decodeCookie', () => {
  it('gives the version, the status, the envelope and the logs', () => {
    const core = `C${'A'.repeat(36)}EAACAABAAAgAAAA`;
    const { version, status, envelope, logs } = decodeCookie(`Cookie: didomi_dcs=${core}.device%7Esig; a=1`);
    expect(version).toBe(2);
    expect(status).toEqual(decodeDCS(core));
    expect(envelope).toMatchObject({ core, deviceId: 'device', signature: 'sig', signatureStatus: 'unverified' });
    expect(logs).toHaveLength(10);
  });

  it.each([
    ['Cookie: a=1', 'invalid-character'],
    ['""', 'unsupported-version'],
    [42, 'invalid-type'],
  ])('refuses %j as %s', (pasted, kind) => {
    expect(() => decodeCookie(pasted as string)).toThrow(expect.objectContaining({ name: 'DCSError', kind }));
  });
});
