import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { eventsPath, newOrganization } from '../support';

const REGULATIONS = ['gdpr', 'cpra'];

const choice = fc.option(fc.boolean());
const keyed = (value) =>
  fc.option(fc.dictionary(fc.constantFrom('x', 'y'), fc.option(value), { noNullPrototype: true }));
const purpose = fc.record(
  {
    id: fc.constantFrom('ads', 'mail'),
    enabled: choice,
    enabled_li: choice,
    metadata: keyed(fc.nat(2)),
    values: keyed(fc.constantFrom({ value: 'a' }, { value: 'a,b' })),
  },
  { requiredKeys: ['id'] },
);
const consents = fc.record({
  purposes: fc.uniqueArray(purpose, { selector: ({ id }) => id }),
  vendors: fc.constantFrom({}, { enabled: ['v1'] }, { disabled: ['v1'] }, { enabled: ['v2'], disabled: ['v1'] }),
});

const target = fc.nat(20);
const create = fc.record({
  kind: fc.constant('create'),
  consents,
  regulation: fc.constantFrom('gdpr', ...REGULATIONS),
  status: fc.constantFrom('confirmed', 'confirmed', 'pending_approval'),
  created_at: fc.constantFrom(undefined, '2020-01-01', '2021-01-01', '2099-01-01'),
});
const operation = fc.oneof(
  { weight: 4, arbitrary: create },
  fc.record({
    kind: fc.constant('status'),
    target,
    status: fc.constantFrom('confirmed', 'confirmed', 'pending_approval'),
  }),
  fc.record({ kind: fc.constant('edit'), target, enabled: choice }),
  fc.record({ kind: fc.constant('delete'), target }),
);

/** The model: keep the events in a list, sort it, and apply one after the other. */
function replay(events, regulation) {
  const purposes = {};
  const vendors = {};
  const applying = events.filter((event) => event.regulation === regulation && event.status === 'confirmed');
  for (const { consents } of applying.sort((a, b) => a.year - b.year || a.arrival - b.arrival)) {
    for (const { id, ...fields } of consents.purposes) {
      purposes[id] ??= {};
      for (const [name, value] of Object.entries(fields)) {
        purposes[id][name] = value && typeof value === 'object' ? { ...purposes[id][name], ...value } : value;
      }
    }
    for (const [list, ids] of Object.entries(consents.vendors)) for (const id of ids) vendors[id] = list;
  }
  return withoutEmpties({ purposes, vendors });
}

/** Cleared and never set are the same to a reader. */
function withoutEmpties(value) {
  if (!value || typeof value !== 'object') return value ?? undefined;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, withoutEmpties(item)])
    .filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function stored({ consents: { purposes, vendors } }) {
  return withoutEmpties({
    purposes: Object.fromEntries(purposes.map(({ id, ...fields }) => [id, fields])),
    vendors: Object.fromEntries(Object.entries(vendors).flatMap(([list, ids]) => ids.map((id) => [id, list]))),
  });
}

const NOW = 2050;

async function perform(api, userId, events, { kind, target, ...given }, arrival) {
  if (kind === 'create') {
    const { id } = await api.ok('POST', '/v1/consents/events', { user: { organization_user_id: userId }, ...given });
    return events.push({
      ...structuredClone(given),
      id,
      arrival,
      year: Math.min(parseInt(given.created_at ?? NOW), NOW),
    });
  }
  const event = events[target % events.length];
  if (!event) return;
  const path = eventsPath(userId, `/${event.id}`);
  if (kind === 'delete') {
    await api.ok('DELETE', path);
    events.splice(events.indexOf(event), 1);
  } else if (kind === 'status') {
    await api.ok('PATCH', path, given);
    if (event.status !== given.status) Object.assign(event, { ...given, arrival, year: NOW });
  } else {
    await api.ok('PATCH', path, { consents: { purposes: [{ id: 'ads', ...given }] } });
    event.consents.purposes.push({ id: 'ads', ...given });
  }
}

test('after any mix of events, back-dating, confirmations, edits and deletes, the status equals a replay', async () => {
  const api = await newOrganization();
  await fc.assert(
    fc.asyncProperty(create, fc.array(operation, { minLength: 4, maxLength: 14 }), async (first, rest) => {
      const userId = randomUUID();
      const events = [];
      for (const [arrival, step] of [first, ...rest].entries()) {
        await perform(api, userId, events, step, arrival);
        const users = await Promise.all(REGULATIONS.map((regulation) => api.user(userId, regulation)));
        expect(users.map(stored)).toEqual(REGULATIONS.map((regulation) => replay(events, regulation)));
      }
    }),
    { seed: 6, numRuns: 80 },
  );
});
