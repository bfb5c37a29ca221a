import { subscribes } from './fan-out';

const webhook = { organization_id: 'acme', event_types: [], regulations: [], created_at: new Date('2026-03-01') };
const change = { organizationId: 'acme', type: 'user.updated', regulation: 'cpra', occurredAt: '2026-03-02T00:00:00Z' };

test.each([
  ['no filters', {}, {}, true],
  ['its type', { event_types: ['user.updated'] }, {}, true],
  ['another type', { event_types: ['user.created'] }, {}, false],
  ['its regulation', { regulations: ['gdpr', 'cpra'] }, {}, true],
  ['another regulation', { regulations: ['gdpr'] }, {}, false],
  ['a change under no regulation', { regulations: ['gdpr'] }, { regulation: null }, true],
  ['another organization', {}, { organizationId: 'other' }, false],
  ['a change from before the webhook', {}, { occurredAt: '2026-02-28T00:00:00Z' }, false],
])('%s', (_name, filters, difference, expected) => {
  expect(subscribes({ ...webhook, ...filters }, { ...change, ...difference })).toBe(expected);
});
