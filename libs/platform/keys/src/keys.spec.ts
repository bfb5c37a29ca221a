import jwt from 'jsonwebtoken';
import { Environment } from '@assent/settings';
import { KeyRing, generateKey } from './key-ring';
import { Tokens } from './tokens';
import { Vault } from './vault';

const ring = (...keys: string[]) =>
  KeyRing.read(new Environment({ ASSENT_SIGNING_KEYS: keys.join() }), 'ASSENT_SIGNING_KEYS');
const [oldKey, newKey] = [generateKey(), generateKey()];

test.each([
  [[], 'is not set'],
  [['short'], 'weak key'],
  [['a'.repeat(64)], 'weak key'],
  [['please-change-me-0123456789-abcdefghijk'], 'weak key'],
  [[newKey, 'short'], 'weak key'],
])('the keys %j are refused', (keys, message) => {
  expect(() => ring(...keys)).toThrow(message);
});

describe('Tokens', () => {
  const { token } = new Tokens(ring(oldKey), 'access').sign({ n: 1 }, 60);

  test('a token outlives a rotation, but not the removal of its key', () => {
    expect(new Tokens(ring(newKey, oldKey), 'access').verify(token)?.claims).toMatchObject({ n: 1 });
    expect(new Tokens(ring(newKey), 'access').verify(token)).toBeUndefined();
  });

  test.each(['consent', 'link'])('an access token is no %s token', (kind) => {
    expect(new Tokens(ring(oldKey), kind).verify(token)).toBeUndefined();
  });

  test('another algorithm is refused, even with the right key', () => {
    const claims = jwt.decode(token);
    const [{ key }] = ring(oldKey).derive('assent:access');
    const verify = (signed) => new Tokens(ring(oldKey), 'access').verify(signed);

    expect(verify(jwt.sign(claims, key, { algorithm: 'HS256' }))).toBeDefined();
    expect(verify(jwt.sign(claims, key, { algorithm: 'HS512' }))).toBeUndefined();
    expect(verify(jwt.sign(claims, null, { algorithm: 'none' }))).toBeUndefined();
  });
});

describe('Vault', () => {
  const sealed = new Vault(ring(oldKey), 'test').seal('välue', 'row-1');

  test('a value opens after a rotation, and is seen to need sealing again', () => {
    const vault = new Vault(ring(newKey, oldKey), 'test');
    expect(vault.open(sealed, 'row-1').toString()).toBe('välue');
    expect(sealed.startsWith(vault.currentPrefix)).toBe(false);
  });

  test('it does not open in another row, for another purpose, or without its key', () => {
    expect(() => new Vault(ring(oldKey), 'test').open(sealed, 'row-2')).toThrow('authenticate');
    expect(() => new Vault(ring(oldKey), 'other').open(sealed, 'row-1')).toThrow('no longer lists');
    expect(() => new Vault(ring(newKey), 'test').open(sealed, 'row-1')).toThrow('no longer lists');
  });
});
