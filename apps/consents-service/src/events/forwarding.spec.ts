import { KnownUsers } from '../users/known-users.rules';
import { mergeUsers } from '../users/merge-users.rules';
import { recordEvent } from './record-event.rules';
import { forwardedEdit, reviseEvent } from './revise-event.rules';
import { UserDraft } from '../users/user-draft.rules';
import { presentUser } from '../status/user-json.rules';

const organizationId = 'acme';
const ads = (enabled_li) => ({ purposes: [{ id: 'ads', enabled_li }] });

/** `ana` is a former ID of `cho`. */
function renamed() {
  const known = new KnownUsers();
  const { user: former } = UserDraft.ofNewUser({ organizationId, organizationUserId: 'cho' }, known);
  known.put(former);
  known.putFormerId(organizationId, 'ana', former.ref);
  const record = (event) =>
    recordEvent(known, {
      organizationId,
      principal: { type: 'key' },
      event: { ...event, user: { organization_user_id: 'ana' } },
    }).drafts;
  return { former, record };
}

const ways = {
  'a new event': () => {
    const [named, forwarded] = renamed().record({ consents: ads(null) });
    return { named, forwarded, original: named.newEvents[0] };
  },
  'a confirmation': () => {
    const { former, record } = renamed();
    const [pending] = record({ consents: ads(null), status: 'pending_approval' });
    const [named, patch] = [UserDraft.of(pending.user), { status: 'confirmed' as const }];
    const { edited: original } = reviseEvent(named, pending.newEvents[0], patch, {});
    const [forwarded] = forwardedEdit(former, patch, original.content);
    return { named, forwarded, original };
  },
};

// The clock moves on between any two readings, as it now and then does within a write.
beforeEach(() => {
  let nowMs = Date.UTC(2026, 2, 1);
  jest.spyOn(Date, 'now').mockImplementation(() => nowMs++);
});
afterEach(() => jest.restoreAllMocks());

describe.each(Object.keys(ways))("a withdrawal that reaches an ID's former owner by %s", (way) => {
  test('counts from the same time for both users', () => {
    const { forwarded, original } = ways[way]();
    expect(forwarded.newEvents[0].effective_at).toEqual(original.effective_at);
  });

  test.each(['former owner', 'named user'])('leaves an objection edited into it, if a merge keeps the %s', (kept) => {
    const { named, forwarded, original } = ways[way]();
    const editing = UserDraft.of(named.user);
    const { edited } = reviseEvent(editing, original, { consents: ads(false) }, {});
    editing.forgetEvents();
    editing.apply(edited);

    const [survivor, other] = kept === 'named user' ? [editing, forwarded] : [forwarded, editing];
    const { user } = mergeUsers(survivor.user, other.user);
    expect(presentUser(user, 'gdpr').consents.purposes).toEqual([{ id: 'ads', enabled: null, enabled_li: false }]);
  });
});
