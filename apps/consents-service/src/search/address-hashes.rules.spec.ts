import { membersOf, pack } from '../packed-text/packed.rules';
import { addressHashesIn, hashesToFind } from './address-hashes.rules';

test.each([
  [{ metadata: { email: 'Ana@Example.com' } }, 'metadata.email', true],
  [{ metadata: { email: ' Ana <ana@example.com>' } }, 'metadata.email', true],
  [{ metadata: { email: 'ana@example.com', notes: 'n'.repeat(2000) } }, 'metadata.email', true],
  [{ email: 'ana@example.com' }, 'metadata.work', true],
  [{ metadata: { work: 'ana@example.com' } }, 'work', true],
  [{ metadata: { referrer: 'ana@example.com' } }, 'metadata.email', false],
  [{ metadata: { email: ['ana@example.com'] } }, 'metadata.email', false],
  [{ metadata: {} }, 'metadata.email', false],
])('case %#: under %2$s, ANA@example.com is found or not', (profile, field, isFound) => {
  const stored = addressHashesIn('acme', pack(membersOf(profile)));
  const finds = (organization) =>
    hashesToFind(organization, field, 'ANA@example.com').some((hash) => stored.includes(hash));
  expect([finds('acme'), finds('other')]).toEqual([isFound, false]);
});
