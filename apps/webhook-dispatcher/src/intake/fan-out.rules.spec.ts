import { inPortions, subscribes } from './fan-out.rules';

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

test.each([
  ['small changes for one webhook', 1, {}, 1000, [300]],
  ['small changes for a hundred', 100, {}, 1000, [100, 100, 100]],
  ['large changes', 1, {}, 100_000, [168, 132]],
  ['changes with many related keys', 1, { relatedKeys: Array(25).fill('k') }, 1000, [197, 103]],
])('300 %s are cut into portions, in order', (_name, webhooks, more, bytes, sizes) => {
  const payload = ' '.repeat(bytes);
  const changes = Array.from({ length: 300 }, (_, sequence) => ({
    envelope: { ...change, ...more },
    payload,
    sequence,
  }));
  const portions = [...inPortions(changes, Array(webhooks).fill(webhook))];
  expect(portions.map(({ length }) => length)).toEqual(sizes);
  expect(portions.flat().map(({ sequence }) => sequence)).toEqual([...changes.keys()]);
});
