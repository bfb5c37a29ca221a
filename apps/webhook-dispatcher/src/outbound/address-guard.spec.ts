import { AddressGuard } from './address-guard';

// These only judge text. Nothing here opens a connection or asks DNS.
const guard = new AddressGuard([]);

test.each([
  ...['127.0.0.1', '127.9.9.9', '0.0.0.0', '10.1.2.3', '172.16.0.1', '172.31.255.255', '192.168.0.1', '169.254.0.1'],
  ...['100.64.0.1', '224.0.0.1', '255.255.255.255', '198.18.0.1'],
  ...['::1', '::', 'fe80::1', 'fd00::1', 'fec0::1', 'ff02::1'],
  ...['::ffff:127.0.0.1', '::ffff:a00:1', '::7f00:1', '64:ff9b::a00:1', '2002:a00:1::'],
])('%s is refused', (ip) => {
  expect(guard.allows(ip)).toBe(false);
});

test.each(['93.184.215.14', '172.32.0.1', '2606:2800::1', '::ffff:93.184.215.14', '64:ff9b::5db8:d70e'])(
  '%s is allowed',
  (ip) => {
    expect(guard.allows(ip)).toBe(true);
  },
);

test('listed networks are allowed, and no others', () => {
  const withExceptions = new AddressGuard(['10.1.0.0/16', '::1', '192.168.0.7']);
  const addresses = ['10.1.9.9', '::ffff:10.1.9.9', '::1', '192.168.0.7', '10.2.0.1', '192.168.0.8', '127.0.0.1'];
  expect(addresses.filter((ip) => withExceptions.allows(ip))).toEqual(addresses.slice(0, 4));
});

test('a network that makes no sense is named', () => {
  expect(() => new AddressGuard(['10.0.0.0/33'])).toThrow('not "10.0.0.0/33"');
});

test.each([
  ['http://2130706433/', 'loopback'],
  ['http://0x7f.1/', 'loopback'],
  ['http://[::ffff:127.0.0.1]/', 'loopback'],
  ['http://LOCALHOST./', 'loopback'],
  ['http://app.localhost/', 'loopback'],
  ['https://user:password@crm.example.com/', 'user name or password'],
])('the URL %s is refused', (url, problem) => {
  expect(guard.urlProblem(url)).toContain(problem);
});

test('a name is left to be judged when it is connected to', () => {
  expect(guard.urlProblem('https://crm.example.com/hooks')).toBeUndefined();
});
