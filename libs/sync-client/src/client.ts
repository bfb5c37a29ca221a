import { listsIn, withAnswer } from './answer';
import { type Reply, apiOf } from './api';
import { type Login, openDevice } from './device';
import { startConsentMode } from './google';
import { cutOffMs, hasChoices } from './lifetime';
import { readOptions, userOf } from './options';
import { type Delivery, createOutbox } from './outbox';
import { storedQueue } from './queue';
import { attempt, isBot, isSyncDue } from './rules';
import { checkChoices, numbersOf, refusalOf } from './sections';
import { chosenMsOf } from './state';
import type { AnyUser, Config, Events, Group, SyncClient } from './types';

const DEFAULT_TIMEOUT_MS = 3000;

/**
 * Keeps a person's choices in this browser, records them, and brings in those that they made elsewhere.
 *
 * @throws {TypeError} if the configuration is incomplete. Faults of storage and network never throw.
 */
export function createSyncClient(given: Config): SyncClient {
  const config = readOptions(given, (window as { didomiConfig?: object }).didomiConfig ?? undefined);
  const { enabled, frequency, timeout = DEFAULT_TIMEOUT_MS, delayNotice } = config.sync ?? {};
  const syncs = enabled && !isBot(navigator.userAgent);
  const tellGoogle = startConsentMode(config);
  const api = apiOf(config);
  const outbox = createOutbox(storedQueue(config), api, afterDelivery);
  const device = openDevice(config, outbox);
  const events = new EventTarget();
  const listening = new AbortController();

  /** Identifies the sync whose answer is still wanted. */
  let running: object | undefined;
  let announced = JSON.stringify(device.status());

  function emit<Name extends keyof Events>(name: Name, detail: Events[Name]): void {
    events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  function announceChange(): void {
    const status = device.status();
    tellGoogle(status.purposes);
    if (announced !== (announced = JSON.stringify(status))) emit('consentChanged', status);
  }

  /** A choice that arrives late may lose to a newer one, which only a sync would bring here. */
  function afterDelivery({ owner, isLate, conflict }: Delivery): void {
    if (device.login()?.owner !== owner) return;
    if (conflict !== undefined) emit('choicesJoined', { conflict });
    if (!isLate || !syncs) return;
    device.write({ ...device.read(), sync: undefined });
    if (!running) void refresh();
  }

  /** It refuses each purpose once, so a later choice of the person's stands. It makes no other choice any younger. */
  function heedGpc(): void {
    const state = device.read();
    const { signalled = [] } = state;
    const numberOf = (id: string): string => `${config.purposes?.[id]}`;
    const isOn = (navigator as { globalPrivacyControl?: boolean }).globalPrivacyControl === true;
    const ids = config.gpc.filter((id) => isOn && !signalled.includes(numberOf(id)));
    if (!isOn && signalled[0]) device.write({ ...state, signalled: undefined });
    if (!ids[0]) return;
    const chosenMs = hasChoices(state.sections) ? chosenMsOf(state) : undefined;
    device.record({ purposes: refusalOf(ids) }, { chosenMs, signalled: [...signalled, ...ids.map(numberOf)] }, 'gpc');
  }

  async function send(): Promise<void> {
    await outbox.flushAll();
    const state = device.read();
    const owner = device.login()?.owner;
    if (state.unsent && (owner || !state.owner) && !outbox.unsent(owner)[0]) device.write({ ...state, unsent: false });
  }

  /** The stored status, which holds this device's own choices: they are sent first. A string says why there is none. */
  async function fetchStatus(
    { user, owner, deviceId }: Login,
    isWanted: () => boolean,
  ): Promise<Reply | string | undefined> {
    while (isWanted()) {
      const before = device.read();
      const failure = await outbox.flush(owner);
      if (failure) return failure;
      const message = api.message(deviceId, user, listsIn(before, config));
      const ignore_before = new Date(cutOffMs(config, Date.now()));
      const reply = await api.post('sync', { ...message, ignore_before }, timeout);
      if (reply.status !== 200 && reply.name !== 'NotFound') return reply.message ?? `Status ${reply.status}`;
      // A choice made since the request left, in any tab, is not in the answer.
      if (device.read().updated === before.updated) return reply;
      device.collect();
    }
    return undefined;
  }

  async function synchronize(login: Login, isDue: boolean): Promise<void> {
    const run = (running = {});
    const isWanted = (): boolean => running === run && device.login()?.owner === login.owner;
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
      const state = device.read();
      const next =
        (typeof outcome === 'object' && attempt(() => withAnswer(state, outcome, config, Date.now()))) || state;
      statusApplied = next !== state;
      device.write({ ...next, sync: error ? undefined : new Date().toISOString(), unsent: !!error && state.unsent });
      announceChange();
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
    device.collect();
    announceChange();
    const login = device.login();
    if (!login || !syncs) return send();

    const isDue = !!outbox.unsent(login.owner)[0] || isSyncDue(device.read().sync, frequency, Date.now());
    void outbox.flush();
    return synchronize(login, isDue);
  }

  function setUser(named: AnyUser | null): Promise<void> {
    if (named === null) return restart(() => device.logOut());
    const user = userOf(named);
    if (!user) throw new TypeError('organizationUserId is required');
    device.logIn(user);
    heedGpc();
    return refresh();
  }

  function restart(change?: () => void): Promise<void> {
    running = undefined;
    change?.();
    heedGpc();
    announceChange();
    return send();
  }

  const byNumber = (group: Group, numericId: number): string | undefined =>
    [...numbersOf(config, group)].find(([, number]) => number === numericId)?.[0];

  // Nothing tells a page that another subdomain has changed the cookie, or that a status has grown too old.
  for (const name of ['storage', 'focus']) addEventListener(name, announceChange, { signal: listening.signal });
  addEventListener('online', () => void Promise.all([refresh(), outbox.flushAll()]), { signal: listening.signal });
  const started = config.user ? setUser(config.user) : restart();

  return {
    ready: delayNotice && running ? started : Promise.resolve(),
    on(name, listener) {
      const handle = (event: Event): void => listener((event as CustomEvent<Events[typeof name]>).detail);
      events.addEventListener(name, handle);
      return () => events.removeEventListener(name, handle);
    },
    getStatus: () => device.status(),
    getDates() {
      const { created, updated } = device.read();
      return { created, updated };
    },
    isLoggedIn: () => !!device.login(),
    shouldShowNotice() {
      const status = device.status();
      const lacksChoice = (kind: 'purposes' | 'vendors'): boolean =>
        Object.keys({ ...status[kind], ...status[`${kind}_li`] }).length < numbersOf(config, kind).size;
      return !(delayNotice && running) && (lacksChoice('purposes') || lacksChoice('vendors'));
    },
    setChoices(choices) {
      checkChoices(choices, config);
      device.record(choices, { chosenMs: undefined });
      announceChange();
      return send();
    },
    setUser,
    setUserWithHashAuth: (id, algorithm, secretId, digest, salt, expiration) =>
      setUser({ id, algorithm, secretId, digest, salt, expiration }),
    clearUser: () => void setUser(null),
    reset: () => void restart(() => device.reset()),
    close: () => listening.abort(),
    getPurposeNumericId: (id) => numbersOf(config, 'purposes').get(id),
    getPurposeByNumericId: (numericId) => byNumber('purposes', numericId),
    getVendorNumericId: (id) => numbersOf(config, 'vendors').get(id),
    getVendorByNumericId: (numericId) => byNumber('vendors', numericId),
  };
}
