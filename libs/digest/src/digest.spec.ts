import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { DIGEST_ALGORITHMS, buildDigestLink, computeDigest, verifyDigest } from '.';

const NOW_MS = 1_800_000_000_000;
const input = { organizationUserId: 'user@domain.com', secret: 'secret' };

describe('computeDigest', () => {
  test("gives Didomi's published MD5 digests", () => {
    expect(computeDigest({ ...input, algorithm: 'hash-md5' })).toBe('2d7d57c0b588a5c4bc508b17ace5fd7e');
    expect(computeDigest({ ...input, algorithm: 'hash-md5', salt: 'salt' })).toBe('e067d565e248267d5c3dd2f82409f5e3');
  });

  test.each(['sha1', 'sha256'])('joins the fields in order, with %s', (hash) => {
    const fields = { organizationUserId: 'é', secret: 'k', salt: 's', expiration: 9 };
    expect(computeDigest({ ...fields, algorithm: `hash-${hash}` })).toBe(createHash(hash).update('éks9').digest('hex'));
    expect(computeDigest({ ...fields, algorithm: `hmac-${hash}` })).toBe(
      createHmac(hash, 'k').update('és9').digest('hex'),
    );
  });
});

describe('verifyDigest', () => {
  const signed = { algorithm: 'hmac-sha256', organizationUserId: '123', salt: 'abcd', expiration: '1900000000' };
  const digest = computeDigest({ ...signed, secret: 'k' });
  const strict = { algorithms: ['hmac-sha256'], salt_length: 4, require_expiration: true };
  const shiftedUser = { organizationUserId: '12', salt: '3abcd' };
  const shiftedExpiry = { salt: 'abcd1900000000', expiration: undefined };

  test.each([
    ['what was signed', {}, strict, 'valid'],
    ['hex in capitals', { digest: digest.toUpperCase() }, strict, 'valid'],
    ['an expiry as a number', { expiration: 1_900_000_000 }, strict, 'valid'],
    ['another user', { organizationUserId: '124' }, {}, 'mismatch'],
    ['a digest cut short', { digest: digest.slice(0, -1) }, {}, 'mismatch'],
    ['a digest that is not hex', { digest: 'é'.repeat(64) }, {}, 'mismatch'],
    ['an unknown algorithm', { algorithm: 'hmac-md5' }, {}, 'bad-algorithm'],
    ['an algorithm that the secret excludes', { algorithm: 'hash-md5' }, strict, 'bad-algorithm'],
    ['a shifted user, with no rules', shiftedUser, {}, 'valid'],
    ['a shifted user', shiftedUser, strict, 'bad-salt'],
    ['an expiry moved into the salt, with no rules', shiftedExpiry, {}, 'valid'],
    ['an expiry moved into the salt', shiftedExpiry, { require_expiration: true }, 'bad-expiration'],
    ['an expiry that took a digit from the salt', { expiration: '41900000000' }, {}, 'bad-expiration'],
    ['a salt where none is allowed', {}, { salt_length: 0 }, 'bad-salt'],
  ])('%s', (_name, change, rules, verdict) => {
    expect(verifyDigest({ ...signed, digest, ...change }, { secret: 'k', ...rules }, NOW_MS)).toBe(verdict);
  });

  test('a digest expires', () => {
    expect(verifyDigest({ ...signed, digest }, { secret: 'k' }, 1_900_000_000_001)).toBe('expired');
  });

  test('under the rules, no other way of cutting the signed text is valid', () => {
    const digits = (length: number) => fc.stringMatching(new RegExp(`^[1-9]{${length}}$`));
    fc.assert(
      fc.property(digits(6), digits(4), fc.nat(20), fc.nat(20), (userId, salt, a, b) => {
        const text = `${userId}${salt}1900000000`;
        const [from, to] = [Math.min(a, b), Math.max(a, b)];
        const claim = {
          algorithm: 'hmac-sha256',
          digest: computeDigest({ ...signed, organizationUserId: userId, salt, secret: 'k' }),
          ...{ organizationUserId: text.slice(0, from), salt: text.slice(from, to), expiration: text.slice(to) },
        };
        expect(verifyDigest(claim, { secret: 'k', ...strict }, NOW_MS) === 'valid').toBe(from === 6 && to === 10);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('buildDigestLink', () => {
  const options = {
    baseUrl: 'https://consent.example.com/',
    key: 'pub',
    secretId: 'sid',
    secret: 'k',
    event: { a: "it's (1)" },
  };

  test('builds links that verify, for any ID', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'grapheme', minLength: 1 }),
        fc.constantFrom(...DIGEST_ALGORITHMS),
        (id, algorithm) => {
          const link = buildDigestLink({ ...options, organizationUserId: id, algorithm, expiration: 1_900_000_000 });
          const query = Object.fromEntries(new URL(link).searchParams);
          const claim = { algorithm, digest: query.auth_digest, salt: query.auth_salt, expiration: query.auth_exp };

          expect(link).toMatch(
            /^https:\/\/consent\.example\.com\/v1\/consents\/execute\?[\w%&=.~-]+auth_digest=[0-9a-f]+$/,
          );
          expect(query.organization_user_id).toBe(id);
          expect(verifyDigest({ ...claim, organizationUserId: id }, { secret: 'k', salt_length: 16 }, NOW_MS)).toBe(
            'valid',
          );
        },
      ),
      { seed: 2 },
    );
  });

  test.each([
    [{ organizationUserId: '' }, 'organizationUserId is required'],
    [{ expiration: NOW_MS }, 'not milliseconds'],
    [{ algorithm: 'md5' }, 'algorithm must be one of'],
  ])('refuses %j', (change, message) => {
    expect(() => buildDigestLink({ ...options, organizationUserId: 'a', ...change })).toThrow(message);
  });
});
