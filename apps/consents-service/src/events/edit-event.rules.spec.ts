import { editEvent } from './edit-event.rules';
import { matchesAll } from './filters.rules';

const event = {
  id: 'e1',
  regulation: 'gdpr',
  user: { id: 'u1' },
  metadata: { order: 17, tags: ['a', 'b'], nested: { ok: true }, none: null },
  consents: {
    purposes: [{ id: 'ads', enabled: true, values: { a: { value: '1' } } }],
    vendors: { enabled: ['v1', 'v2'] },
  },
};

describe('editEvent', () => {
  test('merges consents as a status would', () => {
    const consents = {
      purposes: [
        { id: 'ads', values: { b: null } },
        { id: 'mail', enabled: null },
      ],
      vendors: { disabled: ['v1'] },
    };
    expect(editEvent(event, { consents }).consents).toEqual({
      purposes: [
        { id: 'ads', enabled: true, values: { a: { value: '1' }, b: null } },
        { id: 'mail', enabled: null },
      ],
      vendors: { enabled: ['v2'], disabled: ['v1'] },
    });
  });

  test('an event sent back whole stays as it is', () => {
    expect(editEvent(event, event)).toEqual(event);
  });

  test.each([
    [{ id: 'e2' }, 'id'],
    [{ regulation: 'cpra' }, 'regulation'],
    [{ created_at: '2020-01-01T00:00:00.000Z' }, 'created_at'],
    [{ user: { organization_user_id: 'other' } }, 'user.organization_user_id'],
  ])('refuses %j', (patch, field) => {
    expect(() => editEvent(event, patch)).toThrow(`${field} cannot be changed`);
  });
});

test.each([
  [{ 'metadata.order': ['17'] }, true],
  [{ 'metadata.order': ['1', '17'] }, true],
  [{ 'metadata.order': ['17'], regulation: ['cpra'] }, false],
  [{ 'metadata.tags': ['b'] }, true],
  [{ 'metadata.nested.ok': ['true'] }, true],
  [{ 'metadata.none': ['null'] }, true],
  [{ 'consents.purposes.id': ['ads'] }, true],
  [{ 'metadata.missing': ['undefined'] }, false],
  [{ 'metadata.nested': ['[object Object]'] }, false],
  [{ 'metadata.constructor.name': ['Object'] }, false],
])('the filters %j match: %p', (filters, expected) => {
  expect(
    matchesAll(
      event,
      Object.entries(filters).map(([path, values]) => ({ path: path.split('.'), values })),
    ),
  ).toBe(expected);
});
