import { listsIn } from './answer';
import { FOREIGN } from './didomi';
import { hasChoices, stampsOf } from './lifetime';
import type { Options } from './options';
import type { Outbox } from './outbox';
import type { Entry } from './queue';
import { fingerprint, randomUuid } from './rules';
import { type Lists, listed, noSections, only, toChoices, toLists, withLists } from './sections';
import { type State, type StateStore, chosenMsOf, newState, nextUpdate, stateFor, stateStore } from './state';
import type { Choices, Status, User } from './types';

export interface Login {
  user: User;
  owner: string;
  deviceId: string;
}

export interface Device extends StateStore {
  /** This page's, unless a logout or another user has ended it in some tab. */
  login(): Login | undefined;
  status(): Status;
  record(choices: Choices, change: Partial<State>, action?: string): void;
  logIn(user: User): void;
  /** Gives the logged-in user the choices that pages without a login have made, and those that no queue holds. */
  collect(): void;
  logOut(): void;
  reset(): void;
}

const accountOf = ({ owner }: State): string | undefined => (owner?.startsWith(FOREIGN) ? undefined : owner);

/**
 * Decides whose status a page reads and writes, and whose account gets a choice. Tabs and subdomains share one status,
 * which belongs to whoever logged in last. Under `onLogout: 'restore'`, the device's own waits beside it meanwhile.
 */
export function openDevice(options: Options, outbox: Outbox): Device {
  const restores = options.onLogout === 'restore';
  const refusalWins = options.onConflict === 'refusal';
  const shared = stateStore(options);
  const own = restores ? stateStore(options, 'assent_device') : shared;

  let lastLogin: Login | undefined;
  /** The account that this page was shown for. */
  let shownFor = accountOf(shared.read());
  /** What was chosen here after somebody else logged in. Nobody knows by whom, so it counts for this page alone. */
  let stray: Lists[] = [];

  const loggedOut = (): StateStore => (accountOf(shared.read()) ? own : shared);
  const store = (): StateStore => (login() ? shared : loggedOut());
  const isLeftOpen = (): boolean => !!shownFor && (accountOf(shared.read()) ?? shownFor) !== shownFor;

  function login(): Login | undefined {
    const { owner, deviceId } = shared.read();
    // Where the choices outlast a logout, so does their owner, and only the new device ID tells of it.
    const isLive = restores ? lastLogin?.owner === owner : lastLogin?.deviceId === deviceId;
    return lastLogin && isLive ? { ...lastLogin, deviceId } : undefined;
  }

  /** For choices that no entry holds. Their times are unknown, so grants count as old and refusals as new. */
  function requeue(state: State, more: Partial<Entry>, queued: Entry[] = []): void {
    for (const [wanted, atMs] of [
      ['enabled', Date.parse(state.created)],
      ['disabled', state.unsent ? Date.parse(state.updated) : chosenMsOf(state)],
    ] as const) {
      const lists = only(
        listsIn(state, options),
        (group, list, id) => list === wanted && !queued.some((entry) => entry.lists[group][list].includes(id)),
      );
      if (listed(lists)[0]) outbox.add({ lists, deviceId: state.deviceId, atMs, ...more });
    }
  }

  /** Hands the anonymous choices of `from` to the account, and gives its state with them. */
  function claim(from: State, account: State): State {
    const { owner, deviceId } = account;
    const standing = listsIn(from, options);
    for (const entry of outbox.anonymous(from.deviceId)) {
      const { id, atMs, action, wording } = entry;
      outbox.remove(entry);
      if (!refusalWins && !restores) {
        outbox.add({ id, atMs, action, wording, lists: entry.lists, owner, deviceId });
        continue;
      }

      const held = listsIn(account, options);
      const lists = only(entry.lists, (group, list, id) => standing[group][list].includes(id));
      for (const wanted of ['enabled', 'disabled']) {
        const part = only(lists, (_group, list) => list === wanted);
        // A refusal counts from the login, so that it also wins over a later grant in the account.
        const time = refusalWins && wanted === 'disabled' ? undefined : atMs;
        if (listed(part)[0])
          outbox.add({ lists: part, atMs: time, action, wording, owner, deviceId, joins: refusalWins });
      }
      const applied = only(lists, (group, _list, id) => !refusalWins || !held[group].disabled.includes(id));
      account = {
        ...account,
        sections: withLists(account.sections, applied, options),
        stamps: [...(account.stamps ?? []), ...(from.stamps ?? [])],
        updated: nextUpdate(account),
        chosenMs: hasChoices(account.sections) ? chosenMsOf(account) : chosenMsOf(from),
      };
    }
    return account;
  }

  /** With a new ID, so that no copy of its entries on another subdomain can join a second account. */
  function setAside(device: State): void {
    const updated = nextUpdate(own.read());
    own.write({
      ...device,
      deviceId: randomUuid(),
      updated,
      chosenMs: chosenMsOf(device),
      joined: true,
      unsent: false,
    });
  }

  function collect(): void {
    const state = shared.read();
    if (!login()) return;
    if (state.unsent) requeue(state, { owner: state.owner });
    const device = own.read();
    if (!outbox.anonymous(device.deviceId)[0]) return;
    shared.write(claim(device, state));
    if (restores) setAside(device);
  }

  function logIn(user: User): void {
    const owner = (shownFor = fingerprint(user.organizationUserId));
    const before = shared.read();
    let state = stateFor(before, user.organizationUserId);
    if (!state.owner) {
      if (!state.joined) requeue(state, { sent: true }, outbox.anonymous(state.deviceId));
      // An event that names the anonymous device merges all of its choices into the account, the latest winning.
      const isApart = restores || refusalWins || state.joined;
      const start = state.joined ? newState() : { ...state, chosenMs: chosenMsOf(state) };
      const account = isApart ? { ...start, deviceId: randomUuid(), updated: nextUpdate(before) } : state;
      if (restores && !accountOf(before)) setAside(before.owner ? newState() : before);
      state = claim(state, { ...account, owner, unsent: false });
    }
    // Where no choice may mean yes, a login must not lift the device's opt-out. It stays on the device.
    if (restores && options.regulation !== 'gdpr' && !hasChoices(state.sections)) {
      const refusals = only(listsIn(own.read(), options), (_group, list) => list === 'disabled');
      state = { ...state, sections: withLists(state.sections, refusals, options) };
    }
    if (state.deviceId !== before.deviceId) outbox.forgetSent(restores ? own.read().deviceId : undefined);
    shared.write(state);
    lastLogin = { user, owner, deviceId: state.deviceId };
    stray = [];
    outbox.admit(user);
  }

  /** With nobody logged in and no choices left, there is nothing to keep from the next user. */
  function restart(change: Partial<State>): void {
    outbox.forgetSent();
    const target = store();
    const state = { ...target.read(), ...change };
    target.write(login() || hasChoices(state.sections) ? state : { ...state, owner: undefined });
  }

  const first = loggedOut().read();
  if (first.unsent && !first.owner && !first.joined && !options.user) requeue(first, {});

  return {
    read: () => store().read(),
    write: (state) => store().write(state),
    login,
    logIn,
    collect,
    status() {
      const { deviceId, sections } = store().read();
      if (!isLeftOpen()) stray = [];
      const shown = stray.reduce((all, lists) => withLists(all, lists, options), sections);
      return { userId: deviceId, ...toChoices(shown, options) };
    },
    record(choices, change, action) {
      const lists = toLists(choices);
      const wording: Entry['wording'] = {};
      for (const id of action ? [] : Object.keys(choices.purposes ?? {})) {
        const shown = options.wording?.[id];
        if (shown) wording[id] = { version: shown.version, language: shown.language };
      }
      if (isLeftOpen()) {
        stray.push(lists);
        return void outbox.add({ lists, action, wording, deviceId: randomUuid() });
      }

      const state = store().read();
      const owner = login()?.owner;
      const alias = refusalWins && state.owner && !owner ? randomUuid() : undefined;
      const isKept = outbox.add({ lists, action, wording, deviceId: state.deviceId, owner, alias });
      const next = { ...state, ...change, sections: withLists(state.sections, lists, options) };
      const stamps = stampsOf(next, lists.purposes.enabled, Date.now(), options);
      store().write({ ...next, stamps, updated: nextUpdate(state), unsent: state.unsent || !isKept });
    },
    logOut() {
      collect();
      lastLogin = undefined;
      if (!restores) return restart({ deviceId: randomUuid(), sync: undefined });
      const [state, device] = [shared.read(), own.read()];
      if (accountOf(state))
        shared.write({ ...device, updated: nextUpdate(state), chosenMs: chosenMsOf(device), joined: true });
      else if (state.owner) shared.write({ ...newState(), updated: nextUpdate(state) });
    },
    reset() {
      stray = [];
      const updated = nextUpdate(store().read());
      if (!isLeftOpen()) restart({ sections: noSections(), updated, unsent: false, signalled: undefined });
    },
  };
}
