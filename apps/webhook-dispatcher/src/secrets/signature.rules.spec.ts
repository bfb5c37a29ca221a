import { Webhook } from 'standardwebhooks';
import { generateSigningSecret, signatureHeaders } from './signature.rules';

test('a retired secret signs until its time is up', () => {
  const [signing, recent, old] = [1, 2, 3].map(generateSigningSecret);
  const now = Date.now();
  const retired = [
    { secret: recent, untilMs: now + 1 },
    { secret: old, untilMs: now },
  ];
  const list = signatureHeaders({ signing, retired }, 'id-1', '{"a":"é"}', now);
  const headers = Object.fromEntries([0, 2, 4].map((at) => list.slice(at, at + 2)));
  const verify = (secret) => new Webhook(secret).verify('{"a":"é"}', headers);

  expect(verify(signing)).toEqual({ a: 'é' });
  expect(verify(recent)).toEqual({ a: 'é' });
  expect(() => verify(old)).toThrow('No matching signature');
});
