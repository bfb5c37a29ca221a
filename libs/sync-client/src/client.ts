import { apiOf } from './api';
import { createOutbox } from './outbox';
import { storedQueue } from './queue';
import { attempt, fingerprint, isBot, isSyncDue, randomUuid } from './rules';
import {
  GROUPS,
  type Lists,
  byGroup,
  checkCatalog,
  checkChoices,
  noSections,
  numbersOf,
  toChoices,
  toLists,
  withLists,
} from './sections';
import { type State, newState, nextUpdate, stateStore } from './state';
import type { Config, Events, Group, Status, SyncClient, User } from './types';

const DEFAULT_TIMEOUT_MS = 3000;

interface Login {
  user: User;
  owner: string;
  deviceId: string;
}

/**
 * Keeps a person's choices in this browser, records them, and brings in those that they made elsewhere.
 *
 * @throws {TypeError} if the configuration is incomplete. Faults of storage and network never throw.
 */
export function createSyncClient(config: Config): SyncClient {
  if (typeof config?.apiPath !== 'string' || !config.key) throw new TypeError('apiPath and key are required');
  checkCatalog(config);
  const { regulationId = 0 } = config;
  if ((regulationId & 65_535) !== regulationId) throw new TypeError('regulationId must be from 0 to 65535');

  const { enabled, frequency, timeout = DEFAULT_TIMEOUT_MS, delayNotice } = config.sync ?? {};
  const regulation = config.regulation?.toLowerCase() ?? 'gdpr';
  const storageName = regulation === 'gdpr' ? 'didomi_dcs' : `didomi_dcs_${regulation}`;
  const store = stateStore(storageName, regulationId);
  const api = apiOf(config);
  const outbox = createOutbox(storedQueue(`assent.${config.key}.${regulation}.`), api);
  const events = new EventTarget();

  let lastLogin: Login | undefined;
  /** Identifies the sync whose answer is still wanted. */
  let running: object | undefined;
  let announced = JSON.stringify(getStatus());

  /** A logout or a change of user gives the device a new ID, and so ends the login in every tab. */
  const loginIn = (state: State): Login | undefined => (lastLogin?.deviceId === state.deviceId ? lastLogin : undefined);
  const listsIn = (state: State): Lists => toLists(toChoices(state.sections, config));
  const hasChoices = ({ sections }: State): boolean => GROUPS.some((group) => Object.values(sections[group]).flat()[0]);

  function emit<Name extends keyof Events>(name: Name, detail: Events[Name]): void {
    events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  function getStatus(): Status {
    const { deviceId, sections } = store.read();
    return { userId: deviceId, ...toChoices(sections, config) };
  }

  function announceChange(): void {
    const status = getStatus();
    if (announced !== (announced = JSON.stringify(status))) emit('consentChanged', status);
  }

  function save(state: State): void {
    store.write(state);
    announceChange();
  }

  /** For choices of which only the cookie is left. Their times are unknown, so grants count as old and refusals as new. */
  function requeue(state: State, owner?: string): void {
    const lists = listsIn(state);
    for (const [list, date] of [
      ['enabled', state.created],
      ['disabled', state.updated],
    ] as const) {
      const part = byGroup((group) => ({ enabled: [], disabled: [], [list]: lists[group][list] }));
      if (GROUPS.some((group) => lists[group][list][0])) outbox.add(part, state.deviceId, owner, Date.parse(date));
    }
  }

  async function send(): Promise<void> {
    await outbox.flushAll();
    const state = store.read();
    const owner = loginIn(state)?.owner;
    if (state.unsent && (owner || !state.owner) && !outbox.unsent(owner)[0]) store.write({ ...state, unsent: false });
  }

  /** The stored status, which holds this device's own choices: they are sent first. A string says why there is none. */
  async function fetchStatus(
    { user, owner, deviceId }: Login,
    isWanted: () => boolean,
  ): Promise<Lists | string | undefined> {
    while (isWanted()) {
      const before = store.read();
      const failure = await outbox.flush(owner);
      if (failure) return failure;
      const reply = await api.post('sync', api.message(deviceId, user, listsIn(before)), timeout);
      if (reply.status !== 200 && reply.name !== 'NotFound') return reply.message ?? `Status ${reply.status}`;
      // A choice made since the request left, in any tab, is not in the answer.
      if (store.read().updated === before.updated) return reply.user?.token.consents;
    }
    return undefined;
  }

  async function synchronize(login: Login, isDue: boolean): Promise<void> {
    const run = (running = {});
    const isWanted = (): boolean => running === run && !!loginIn(store.read());
    const outcome = await (isDue
      ? Promise.race([
          fetchStatus(login, isWanted),
          new Promise<string>((resolve) => setTimeout(resolve, timeout, 'No answer')),
        ])
      : undefined);
    const wasWanted = isWanted();
    if (running === run) running = undefined;
    if (!wasWanted) return;

    const error = typeof outcome === 'string' ? outcome : undefined;
    let statusApplied = false;
    if (isDue) {
      const state = store.read();
      const sections =
        (typeof outcome === 'object' && attempt(() => withLists(state.sections, outcome, config, true))) ||
        state.sections;
      statusApplied = JSON.stringify(listsIn({ ...state, sections })) !== JSON.stringify(listsIn(state));
      const updated = statusApplied ? nextUpdate(state) : state.updated;
      save({
        ...state,
        sections,
        updated,
        sync: error ? undefined : new Date().toISOString(),
        unsent: !!error && state.unsent,
      });
    }

    let canAcknowledge = statusApplied;
    const syncAcknowledged = (): boolean => {
      if (!canAcknowledge) return false;
      canAcknowledge = false;
      void api.post('events', { ...api.message(login.deviceId, login.user), type: 'sync.acknowledged' });
      return true;
    };
    emit('syncReady', { organizationUserId: login.user.organizationUserId, statusApplied, error, syncAcknowledged });
  }

  function refresh(): Promise<void> {
    const state = store.read();
    const login = loginIn(state);
    if (!login || !enabled || isBot(navigator.userAgent)) return send();

    // A choice that arrives late may lose to a newer one, which only a sync would bring here.
    const isDue = !!outbox.unsent(login.owner)[0] || isSyncDue(state.sync, frequency, Date.now());
    void outbox.flush();
    return synchronize(login, isDue);
  }

  function setUser(user: User): Promise<void> {
    if (!user?.organizationUserId) throw new TypeError('organizationUserId is required');
    const owner = fingerprint(user.organizationUserId);
    let state = store.read();
    if (state.owner && state.owner !== owner) {
      state = newState();
      outbox.forgetSent();
    }

    lastLogin = { user, owner, deviceId: state.deviceId };
    const hasClaimed = outbox.logIn(user, state.deviceId);
    if (state.unsent || (!state.owner && !hasClaimed)) requeue(state, owner);
    save({ ...state, owner });
    return refresh();
  }

  /** With nobody logged in and no choices left, there is nothing to keep from the next user. */
  function restart(change: Partial<State>): void {
    running = undefined;
    outbox.forgetSent();
    const state = { ...store.read(), ...change };
    save(loginIn(state) || hasChoices(state) ? state : { ...state, owner: undefined });
  }

  function start(): Promise<void> {
    if (config.user?.organizationUserId) return setUser(config.user);
    const state = store.read();
    if (state.unsent && !state.owner) requeue(state);
    return send();
  }

  const byNumber = (group: Group, numericId: number): string | undefined =>
    [...numbersOf(config, group)].find(([, number]) => number === numericId)?.[0];

  addEventListener('storage', ({ key }) => key === storageName && announceChange());
  addEventListener('online', () => void Promise.all([refresh(), outbox.flushAll()]));
  const started = start();

  return {
    ready: delayNotice && running ? started : Promise.resolve(),
    on(name, listener) {
      const handle = (event: Event): void => listener((event as CustomEvent<Events[typeof name]>).detail);
      events.addEventListener(name, handle);
      return () => events.removeEventListener(name, handle);
    },
    getStatus,
    shouldShowNotice() {
      const status = getStatus();
      const lacksChoice = (kind: 'purposes' | 'vendors'): boolean =>
        Object.keys({ ...status[kind], ...status[`${kind}_li`] }).length < numbersOf(config, kind).size;
      return !(delayNotice && running) && (lacksChoice('purposes') || lacksChoice('vendors'));
    },
    setChoices(choices) {
      checkChoices(choices, config);
      const state = store.read();
      const lists = toLists(choices);
      const isKept = outbox.add(lists, state.deviceId, loginIn(state)?.owner);
      const sections = withLists(state.sections, lists, config);
      save({ ...state, sections, updated: nextUpdate(state), unsent: state.unsent || !isKept });
      return send();
    },
    setUser,
    clearUser: () => restart({ deviceId: randomUuid(), sync: undefined }),
    reset: () => restart({ sections: noSections(), updated: nextUpdate(store.read()), unsent: false }),
    getPurposeNumericId: (id) => numbersOf(config, 'purposes').get(id),
    getPurposeByNumericId: (numericId) => byNumber('purposes', numericId),
    getVendorNumericId: (id) => numbersOf(config, 'vendors').get(id),
    getVendorByNumericId: (numericId) => byNumber('vendors', numericId),
  };
}
