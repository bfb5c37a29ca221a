import { configChanges } from './stream-config';

const HOUR = 3_600_000;
const hours = (count) => count * HOUR * 1e6;
const AS_WANTED = {
  max_age: hours(72),
  num_replicas: 3,
  max_bytes: 500,
  compression: 's2',
  subjects: ['event.*', 'user.>'],
};

test.each([
  ["an operator's size and replicas stay", {}, {}, {}],
  ["an operator's shorter age stays", { max_age: hours(1) }, {}, {}],
  ['a retention that is set replaces it', { max_age: hours(1) }, { isRetentionGiven: true }, { max_age: hours(72) }],
  ['nothing is kept for ever', { max_age: 0 }, {}, { max_age: hours(72) }],
  ['settings are applied', {}, { replicas: 1, maxBytes: 9 }, { num_replicas: 1, max_bytes: 9 }],
  [
    'a missing subject is added',
    { subjects: ['event.*', 'user.created', 'user.deleted'] },
    {},
    { subjects: ['event.*', 'user.created', 'user.deleted', 'user.updated'] },
  ],
])('%s', (_name, current, settings, changes) => {
  expect(configChanges({ ...AS_WANTED, ...current }, { retentionMs: 72 * HOUR, ...settings })).toEqual(changes);
});
