// Tabs, subdomains, people and outages act in any order, on the real client. Only the browser and the server are made up.
import fc from 'fast-check';
import { createSyncClient } from './client';

const PURPOSES = { ads: 1, news: 2 };
const PEOPLE = ['ana', 'ben'];

/** The server's rules: the latest choice stands, a repeat is stored once, and naming a device merges its anonymous user. */
class Server {
  isDown = false;
  private readonly stored = new Map();
  private readonly accountsByDevice = new Map();

  acts = (user) => [...this.stored.values()].filter((act) => act.user === user);

  status(user) {
    const inOrder = this.acts(user).sort((a, b) => a.atMs - b.atMs || b.value - a.value);
    return Object.fromEntries(inOrder.map(({ id, value }) => [id, value]));
  }

  store(key, act) {
    if (!this.stored.has(key)) this.stored.set(key, act);
  }

  events(events) {
    for (const { id: eventId, user: named, created_at, parameters } of events) {
      const user = named.organization_user_id ?? named.id;
      if (user === named.id && this.accountsByDevice.has(user)) return [403, { name: 'Forbidden' }];
      if (user !== named.id) {
        this.accountsByDevice.set(named.id, user);
        for (const act of this.acts(named.id)) act.user = user;
      }
      const before = this.status(user);
      for (const id of Object.values(parameters.purposes).flat()) {
        const value = parameters.purposes.enabled.includes(id);
        if (value && parameters.on_conflict && before[id] === false) continue;
        const step = parameters.wording?.[id]?.version;
        this.store(`${eventId} ${user} ${id}`, { user, id, value, step, atMs: Date.parse(created_at) });
      }
    }
    return [200, { results: [] }];
  }

  sync({ user }) {
    const status = this.status(user.organization_user_id);
    const idsWith = (value) => Object.keys(status).filter((id) => status[id] === value);
    const none = { enabled: [], disabled: [] };
    const purposes = { enabled: idsWith(true), disabled: idsWith(false) };
    const consents = { purposes, purposes_li: none, vendors: none, vendors_li: none };
    return [200, { user: { token: { consents, updated: new Date().toISOString() } } }];
  }
}

/** One cookie jar, and a local storage for each subdomain. The globals are those of the tab that acts. */
function newBrowser(server) {
  const cookies = new Map();
  const newStorage = () =>
    Object.create({
      removeItem(key) {
        delete this[key];
      },
    });
  const storages = [newStorage(), newStorage()];
  const document = {
    get cookie() {
      return [...cookies].map((pair) => pair.join('=')).join('; ');
    },
    set cookie(text) {
      const [, name, value] = /^(.*?)=(.*?);/.exec(text);
      if (text.includes('Max-Age=0')) cookies.delete(name);
      else cookies.set(name, value);
    },
  };
  const fetch = async (url, { body }) => {
    if (server.isDown) throw new Error('Down');
    const [status, answer] = server[url.split('/').at(-1)](JSON.parse(body));
    return { status, headers: new Map(), json: async () => answer };
  };
  return (tab) => {
    const globals = {
      window: {},
      document,
      fetch,
      localStorage: storages[tab.host],
      location: { hostname: `${tab.host}.example.com` },
      navigator: { userAgent: '', globalPrivacyControl: tab.hasGpc },
      addEventListener: (name, listener) => (tab.listeners[name] = listener),
      // Time passes only when a step says so.
      setTimeout: (run, _ms, reason) => void (reason || (tab.retry = run)),
    };
    for (const [name, value] of Object.entries(globals))
      Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  };
}

const tab = fc.nat(2);
const person = fc.constantFrom(...PEOPLE);
const choice = { id: fc.constantFrom(...Object.keys(PURPOSES)), value: fc.boolean() };
const step = (kind, fields, weight = 1) => ({ arbitrary: fc.record({ kind: fc.constant(kind), ...fields }), weight });
const steps = fc.array(
  fc.oneof(
    step('load', { tab, host: fc.nat(1), user: fc.option(person, { freq: 3 }) }, 4),
    step('choose', { tab, ...choice }, 6),
    step('login', { tab, user: person }),
    step('logout', { tab }),
    step('elsewhere', { user: person, ...choice }, 2),
    step('outage', { isDown: fc.boolean() }, 2),
    step('online', { tab }, 2),
    step('retry', { tab }),
  ),
  { maxLength: 30, size: 'max' },
);

async function play(options, hasGpc, history) {
  const server = new Server();
  const enter = newBrowser(server);
  const tabs = [];
  /** Every choice, with the accounts that may get it, and the one that must. */
  const made = [];
  /** Who has the device, and who had it last. `epoch` counts the changes. */
  const seat = { user: undefined, last: undefined, epoch: 0 };
  let nowMs = 1_800_000_000_000;
  jest.spyOn(Date, 'now').mockImplementation(() => nowMs);

  const restores = options.onLogout === 'restore';
  const isLoggedIn = (tab) => !!tab.user && tab.user === seat.user && (restores || tab.epoch === seat.epoch);
  const settle = () => new Promise(setImmediate);

  function logIn(tab, user) {
    if (seat.user !== user) seat.epoch++;
    Object.assign(seat, { user, last: user });
    Object.assign(tab, { user, shownFor: user, epoch: seat.epoch });
    // A logged-out choice may join the account that logs in next, and no later one.
    for (const act of made) act.allowed ??= [user, act.during];
  }

  function load(index, host, user) {
    const tab = (tabs[index] = { host, hasGpc, listeners: {}, shownFor: seat.user });
    enter(tab);
    if (user) logIn(tab, user);
    tab.wording = { ads: { version: 0 }, news: { version: 0 } };
    tab.client = createSyncClient({
      apiPath: '',
      key: 'key',
      purposes: PURPOSES,
      gpc: ['ads'],
      wording: tab.wording,
      cookieDomain: 'example.com',
      sync: { enabled: true },
      user,
      ...options,
    });
  }

  function choose(tab, { id, value }) {
    const act = { id, value, during: seat.user };
    if (isLoggedIn(tab)) Object.assign(act, { owner: tab.user, allowed: [tab.user] });
    else if (tab.shownFor && seat.user && tab.shownFor !== seat.user) act.allowed = [];
    // A page without a login, beside one with: the refusal is that person's, if they go on to use the device.
    else if (seat.user) act.beside = seat.epoch;
    // The version of the wording carries the choice's number to the server.
    tab.wording[id].version = made.push(act);
    void tab.client.setChoices({ purposes: { [id]: value } });
    expect(tab.client.getStatus().purposes[id]).toBe(value);
  }

  /** What a person has refused, with no later grant that may be theirs. */
  const refusedBy = (user) =>
    Object.keys(PURPOSES).filter((id) => {
      const mayLift = (act) =>
        options.onConflict === 'refusal' ? act.owner === user : (act.allowed ?? [user]).includes(user);
      const last = made.findLast((act) => act.id === id && (act.value ? mayLift(act) : act.owner === user));
      return last?.value === false;
    });

  function check(tab, hasSynced) {
    for (const user of PEOPLE)
      for (const { step } of server.acts(user))
        if (step) expect(made[step - 1].allowed ?? [made[step - 1].during]).toContain(user);
    if (!tab || !isLoggedIn(tab) || !hasSynced || server.isDown) return;
    for (const [index, act] of made.entries()) {
      const isReplaced = made.slice(index + 1).some((later) => later.id === act.id);
      if (act.beside === seat.epoch && !act.value && !isReplaced) act.owner = tab.user;
    }
    for (const id of refusedBy(tab.user)) {
      expect([id, server.status(tab.user)[id]]).toEqual([id, false]);
      const isOwn = made.findLast((act) => act.id === id && act.owner === tab.user && !act.value).isElsewhere !== true;
      if (isOwn || hasSynced === 'surely') expect([id, tab.client.getStatus().purposes[id]]).not.toEqual([id, true]);
    }
  }

  for (const { kind, tab: index, ...step } of history) {
    nowMs += 60_000;
    const tab = tabs[index];
    if (tab) enter(tab);
    const sent = tab?.user && server.acts(tab.user).length;
    if (kind === 'load') load(index, step.host, step.user);
    else if (kind === 'outage') server.isDown = step.isDown;
    else if (kind === 'elsewhere') {
      const number = made.push({ ...step, owner: step.user, allowed: [step.user], isElsewhere: true });
      server.store(number, { ...step, atMs: nowMs });
    } else if (!tab) continue;
    else if (kind === 'choose') choose(tab, step);
    else if (kind === 'login') {
      logIn(tab, step.user);
      void tab.client.setUser(step.user);
    } else if (kind === 'logout') {
      Object.assign(seat, { user: undefined, epoch: seat.epoch + 1 });
      tab.user = undefined;
      void tab.client.setUser(null);
    } else if (kind === 'online') tab.listeners.online();
    else tab.retry?.();

    await settle();
    const isDelivered = kind === 'retry' && !!tab.user && server.acts(tab.user).length > sent;
    check(tabs[index], isDelivered ? 'surely' : ['load', 'login', 'online'].includes(kind));
  }

  // Two days later each person comes back, on one subdomain only.
  server.isDown = false;
  for (const user of PEOPLE) {
    nowMs += 2 * 86_400_000;
    load(0, 0, user);
    await settle();
    check(tabs[0], 'surely');
    expect(tabs[0].client.getStatus().purposes).toEqual(server.status(user));
  }
}

const loads = (tab, host, user) => ({ kind: 'load', tab, host, user });
const chooses = (tab, value) => ({ kind: 'choose', tab, id: 'news', value });
const outage = (isDown) => ({ kind: 'outage', isDown });
const refusalElsewhere = { kind: 'elsewhere', user: 'ana', id: 'news', value: false };

/** Histories that once lost a choice. */
const KNOWN = [
  [
    loads(0, 0, 'ana'),
    loads(1, 0, 'ana'),
    { kind: 'logout', tab: 1 },
    loads(1, 0, 'ben'),
    chooses(1, false),
    chooses(0, true),
  ],
  [loads(0, 0, 'ana'), chooses(0, true), loads(1, 1, 'ana'), outage(true), chooses(1, false), outage(false)],
  [loads(0, 0, 'ana'), chooses(0, true), loads(1, 0, null), chooses(1, false), { kind: 'online', tab: 0 }],
  [loads(0, 0, 'ana'), outage(true), chooses(0, true), refusalElsewhere, outage(false), { kind: 'retry', tab: 0 }],
  [refusalElsewhere, loads(0, 0, null), chooses(0, true), loads(0, 0, 'ana'), { kind: 'logout', tab: 0 }],
];

const realTimeout = setTimeout;
beforeAll(() => jest.spyOn(AbortSignal, 'timeout').mockReturnValue(undefined));
afterEach(() => (globalThis.setTimeout = realTimeout));

test.each([
  [{}],
  [{ onLogout: 'restore', onConflict: 'refusal' }],
  [{ onLogout: 'restore' }],
  [{ onConflict: 'refusal' }],
])("with %j, no choice reaches another's account, and only its maker's later grant undoes a refusal", (options) =>
  fc.assert(
    fc.asyncProperty(fc.boolean(), steps, (hasGpc, history) => play(options, hasGpc, history)),
    { seed: 31, numRuns: Number(process.env.MODEL_RUNS ?? 25), examples: KNOWN.map((history) => [false, history]) },
  ),
);
