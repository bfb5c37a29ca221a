import { addressOf } from './address.rules';

test.each([
  ['crm-77', { metadata: { email: ' Ana@example.com ' } }, 'metadata.email', 'Ana@example.com'],
  ['old@example.com', { metadata: { email: 'new@example.com' } }, 'metadata.email', 'new@example.com'],
  ['ana@example.com', { metadata: { email: 'n/a' } }, 'metadata.email', 'ana@example.com'],
  ['crm-77', { metadata: { email: ['a@example.com'] } }, 'metadata.email', undefined],
  ['crm-77', { email: 'a@example.com', metadata: { email: 'b@example.com' } }, 'email', 'a@example.com'],
  ['crm-77', { metadata: { email: 'a@example.com', work: 'b@example.com' } }, 'work', 'b@example.com'],
  ['crm-77', { metadata: { email: 'a@example.com' } }, 'metadata.work', undefined],
  [null, { metadata: {} }, 'metadata.constructor', undefined],
])('%s with %j, by %s', (id, profile, field, address) => expect(addressOf(id, profile, field)).toBe(address));
