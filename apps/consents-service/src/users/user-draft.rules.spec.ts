import { addEvent } from '../events/add-event.rules';
import { KnownUsers } from './known-users.rules';
import { UserDraft } from './user-draft.rules';
import { presentUser } from '../status/user-json.rules';

const DAY_MS = 86_400_000;
const TODAY_MS = Date.UTC(2026, 2, 1);

function record(user, nowMs: number, enabled: boolean, createdMs?: number) {
  const draft = user
    ? UserDraft.of(user, nowMs)
    : UserDraft.ofNewUser({ organizationId: 'acme' }, new KnownUsers(), nowMs);
  const created_at = createdMs && new Date(createdMs).toISOString();
  addEvent(draft, { created_at, consents: { purposes: [{ id: 'ads', enabled }] } });
  draft.finish();
  return draft.user;
}

const choiceOf = (user) => presentUser(user, 'gdpr').consents.purposes[0].enabled;

test("a grant dated next year does not outrank tomorrow's refusal", () => {
  const granted = record(undefined, TODAY_MS, true, TODAY_MS + 365 * DAY_MS);
  expect(choiceOf(granted)).toBe(true);
  expect(choiceOf(record(granted, TODAY_MS + DAY_MS, false))).toBe(false);
});

test('a refusal wins although the replica that takes it has a slow clock', () => {
  expect(choiceOf(record(record(undefined, TODAY_MS, true), TODAY_MS - 60_000, false))).toBe(false);
});

test('repeating a refusal moves its time, so that a grant from in between stays outranked', () => {
  const repeated = record(record(undefined, TODAY_MS, false), TODAY_MS + 2 * DAY_MS, false);
  expect(repeated.version).toBe(1);
  expect(choiceOf(record(repeated, TODAY_MS + 3 * DAY_MS, true, TODAY_MS + DAY_MS))).toBe(false);
});
