import { Environment } from '@assent/settings';
import fc from 'fast-check';
import { KeyRing } from './key-ring';
import { ShortLinks } from './short-links';

const [OLD, NEW] = ['0123456789abcdefghijklmnopqrstuvwxyz', 'zyxwvutsrqponmlkjihgfedcba9876543210'];
const withKeys = (...keys: string[]) =>
  new ShortLinks(KeyRing.read(new Environment({ ASSENT_SIGNING_KEYS: keys.join() }), 'ASSENT_SIGNING_KEYS'));
const links = withKeys(OLD);
const ISSUED_MS = Date.UTC(2026, 2, 1, 9, 30, 0, 123);
const SHARED = {
  organizationId: 'acme',
  action: 'event.create' as const,
  event: { consents: { purposes: [{ id: 'newsletter', enabled: false }] } },
  redirectUrl: 'https://www.example.com/unsubscribed',
  confirm: false,
};
const write = (...ids: string[]) => links.write({ ...SHARED, lifetimeSeconds: 60 }, ids, ISSUED_MS);
const [TOKEN] = write('ana@example.com').tokens;
const idsOf = (constraints) =>
  fc.string({ unit: 'binary', minLength: 1, ...constraints }).filter((id) => !id.includes('\0'));

test('any ID comes back, in a token that fits a mail header and ends in a letter or a digit', () => {
  const id = fc.oneof(
    idsOf({ maxLength: 512, size: 'max' }),
    idsOf({ unit: 'grapheme-ascii', maxLength: 512, size: 'max' }),
  );
  fc.assert(
    fc.property(id, (organizationUserId) => {
      const { tokens, templates } = write(organizationUserId);
      expect(tokens[0]).toMatch(/^[\w-]{74,720}[a-zA-Z\d]$/);
      expect(links.read(tokens[0]).templateId).toBe(templates[0].id);
      expect(links.read(tokens[0]).open(templates[0].sealed)).toEqual({
        content: { ...SHARED, organizationUserId, issuedAtMs: ISSUED_MS },
        expiresAt: ISSUED_MS - 123 + 60_000,
      });
    }),
    { seed: 28 },
  );
});

test.each(['x', 'é', 'я', '語', '😀'])(
  'with a public URL of 40, an ID of 64 times %s gives at most 200 characters',
  (character) => {
    expect(40 + '/consents/execute/'.length + write(character.repeat(64)).tokens[0].length).toBeLessThanOrEqual(200);
  },
);

test('many users share one template, now and later, and neither it nor a token shows what it holds', () => {
  const { tokens, templates } = write(...Array.from({ length: 100 }, (_, n) => `person-${n}@example.com`));
  expect(new Set(tokens).size).toBe(100);
  expect(templates).toEqual(links.write({ ...SHARED, lifetimeSeconds: 60 }, ['bo'], ISSUED_MS + 1).templates);
  for (const text of [tokens[0], templates[0].sealed])
    expect(Buffer.from(text, 'base64url').toString('latin1')).not.toMatch(/person|example|newsletter|acme/);
});

test('a token with any character changed, or cut short, is nothing', () => {
  for (let at = 0; at < TOKEN.length - 1; at++) {
    expect(links.read(TOKEN.slice(0, at) + (TOKEN[at] === 'A' ? 'B' : 'A') + TOKEN.slice(at + 1))).toBeUndefined();
    expect(links.read(TOKEN.slice(0, at))).toBeUndefined();
  }
});

test.each(['.', ')', '%3E', '/', '&utm_source=x', '%3Futm_source%3Dx', '_', '-Unsubscribe'])(
  '%s after a token is left out',
  (tail) => {
    expect(links.read(TOKEN + tail)?.templateId).toBe(links.read(TOKEN).templateId);
  },
);

test('a wrapped line and needless encoding are undone', () => {
  const mangled = `${TOKEN.slice(0, 40)}%0D%0A%20${TOKEN.slice(40)}`.replaceAll('-', '%2d').replaceAll('_', '%5F');
  expect(links.read(mangled)?.templateId).toBe(links.read(TOKEN).templateId);
});

test('it opens for as long as its key is listed', () => {
  expect(withKeys(NEW, OLD).read(TOKEN)?.templateId).toBe(links.read(TOKEN).templateId);
  expect(withKeys(NEW).read(TOKEN)).toBeUndefined();
});

test('a link of the first format still opens', () => {
  expect(
    links
      .read('TYthEUKWXieAHy5MR9fIp_n_T5DGA3e4jPYCXR93JmHkBoN1n8dhCiwsnYnyOxj_pcEu2UqorSQ')
      .open(
        'cc4uG6i-QDiZL6Y71LnrSDODyj1RSsdmX1V_4iYvH04dMRY8f51zZDGIEy85ml1WmE06VKUSqJ0_oMn8NO3hCrL7xJW1vp81mEDJvlsbdTNVb5nok8I5hwy9R3bUeZqN_nfiZMkTI4J0UaJ9MW3cxCFmt7q4XDAjPYll9S_et16tAkBZ6cYmR__QKFE8rmTdweYdV_NjxDNqxdU7I0k-OBSXmXeyYbGO',
      ).content,
  ).toEqual({ ...SHARED, organizationUserId: 'ana@example.com', issuedAtMs: ISSUED_MS });
});
