import { Webhook } from 'standardwebhooks';
import { renewAfterMs } from './oauth-tokens';
import { generateSigningSecret, signatureHeaders } from './signature';

test('a retired secret signs until its time is up', () => {
  const [signing, recent, old] = [1, 2, 3].map(generateSigningSecret);
  const now = Date.now();
  const retired = [
    { secret: recent, untilMs: now + 1 },
    { secret: old, untilMs: now },
  ];
  const headers = signatureHeaders({ signing, retired }, 'id-1', Buffer.from('{"a":"é"}'), now);
  const verify = (secret) => new Webhook(secret).verify('{"a":"é"}', headers);

  expect(verify(signing)).toEqual({ a: 'é' });
  expect(verify(recent)).toEqual({ a: 'é' });
  expect(() => verify(old)).toThrow('No matching signature');
});

test.each([
  [3600, 3_540_000],
  ['100', 90_000],
  [undefined, 3_540_000],
  ['never', 3_540_000],
  [0, 3_540_000],
])('an OAuth token with expires_in %p is renewed after %p ms', (expiresIn, expected) => {
  expect(renewAfterMs(expiresIn)).toBe(expected);
});
