import fc from 'fast-check';
import { addEvent } from '../events/add-event.rules';
import { TooLarge } from './limits.rules';
import { unpackedBytes } from '../packed-text/packed.rules';
import { KnownUsers } from '../users/known-users.rules';
import { UserDraft } from '../users/user-draft.rules';

const newUser = () => UserDraft.ofNewUser({ organizationId: 'acme' }, new KnownUsers()).finish().user;

function write(user, event) {
  const draft = UserDraft.of(user);
  addEvent(draft, event);
  return draft.finish();
}

const keys = (set: number, value: unknown) => ({
  user: {
    metadata: Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`${set}-${n}`.padEnd(450, 'k'), value])),
  },
});
const purposes = (count: number, fields: object) => ({
  consents: { purposes: Array.from({ length: count }, (_, n) => ({ id: `${n}`, ...fields })) },
});

// Cleared keys once counted as room that was already taken, and so could be filled without limit.
test('keys that were first set to null cannot be filled past the limit', () => {
  const user = [0, 1, 2].reduce((before, set) => write(before, keys(set, null)).user, newUser());
  expect(() => write(write(user, keys(0, true)).user, keys(1, true))).toThrow('limit of 256 KB');
});

test('every grant of a full status can be withdrawn at once, and something new too', () => {
  let { user } = write(newUser(), purposes(5000, { enabled: true }));
  ({ user } = write(user, { user: { metadata: { text: 'x'.repeat(256 * 1024 - user.status.weight - 9) } } }));
  expect(() => write(user, purposes(5001, { enabled: true }))).toThrow(TooLarge);
  ({ user } = write(user, purposes(5000, { enabled: false })));
  ({ user } = write(user, { ...purposes(5001, { enabled: false }), user: { last_seen_country: 'FR' } }));
  expect(user.status.get(['gdpr', 'purposes', '5000', 'enabled'])[1]).toBe(false);
});

test('no write that is accepted makes a change of more than 1 MB', () => {
  const value = fc.constantFrom(null, true, false);
  const event = fc.oneof(
    fc.tuple(fc.nat(2), value).map(([set, given]) => keys(set, given)),
    fc
      .tuple(fc.constantFrom(2000, 5500), value, value)
      .map(([count, enabled, enabled_li]) => purposes(count, { enabled, enabled_li })),
  );
  fc.assert(
    fc.property(fc.array(event, { minLength: 4, maxLength: 7 }), (events) => {
      let user = newUser();
      for (const input of events) {
        try {
          const draft = write(user, input);
          user = draft.user;
          for (const { payload } of draft.changes) expect(unpackedBytes(payload)).toBeLessThan(1000 * 1024);
        } catch (error) {
          if (!(error instanceof TooLarge)) throw error;
        }
      }
    }),
    { seed: 5, numRuns: 8 },
  );
});
