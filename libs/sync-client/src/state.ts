import { decodeDCS, reencodeDCS } from '@assent/dcs';
import { cookiesNamed, storedItem, writeBoth } from './browser-storage';
import { FOREIGN, ownerIn, readToken, takeOnce } from './didomi';
import { type Stamps, isStale, withoutLapsed } from './lifetime';
import type { Options } from './options';
import { attempt, fingerprint, newestFirst, randomUuid } from './rules';
import { type Sections, byGroup, noSections } from './sections';

const SHARED_NAME = 'didomi_dcs';

export interface State {
  deviceId: string;
  created: string;
  updated: string;
  sync?: string;
  sections: Sections;
  /** The fingerprint of the user whose choices these are. It outlasts their logout. */
  owner?: string;
  /** The server may lack some of these choices, and no queue outside this page holds them. */
  unsent?: boolean;
  /** When the person last chose, if that is not `updated`, which also moves with a sync or a browser's signal. */
  chosenMs?: number;
  /** The purposes, by number, that Global Privacy Control has refused since the browser began to send it. */
  signalled?: string[];
  /** A device's own choices that an account has been given. No other account gets them. */
  joined?: boolean;
  stamps?: Stamps;
}

export interface StateStore {
  read(): State;
  write(state: State): void;
}

export function newState(): State {
  const now = new Date().toISOString();
  return { deviceId: randomUuid(), created: now, updated: now, sections: noSections() };
}

/** Grows with every change, even by the string's tenths of a second, so that a sync can tell it was overtaken. */
export const nextUpdate = ({ updated }: State): string =>
  new Date(Math.max(Date.now(), Date.parse(updated) + 100)).toISOString();

export const chosenMsOf = (state: State): number => state.chosenMs ?? Date.parse(state.updated);

/** What a user who logs in gets of a state. Where it has no owner, they are to be sent its choices. */
export function stateFor(state: State, userId: string): State {
  const owner = fingerprint(userId);
  // A rare short fingerprint of ours passes for Didomi's mark, and an ID in Didomi's slot may pass for a fingerprint.
  if (!state.owner || [owner, FOREIGN + fingerprint(owner)].includes(state.owner)) return state;
  if ([userId, FOREIGN + owner].includes(state.owner)) return { ...state, owner: undefined, sync: undefined };
  const fresh = { ...newState(), updated: nextUpdate(state) };
  if (!state.owner.startsWith(FOREIGN)) return fresh;

  // Didomi's mark may be anyone's. If it was this user's, their account has the grants, and a sync brings them back.
  const sections = byGroup((group) => ({ enabled: [], disabled: state.sections[group].disabled }));
  return { ...fresh, sections, chosenMs: chosenMsOf(state) };
}

export function serialize(state: State, regulationId?: number): string {
  const { deviceId, sections, owner, unsent, chosenMs, signalled, joined, stamps = [], ...dates } = state;
  const core = reencodeDCS({
    ...dates,
    user_id: deviceId,
    regulation_id: regulationId,
    purposes_optin: sections.purposes,
    purposes_optout: sections.purposes_li,
    vendors_optin: sections.vendors,
    vendors_optout: sections.vendors_li,
  });
  const notes = [unsent ? 'unsent' : '', chosenMs, signalled?.join('-'), joined ? 'joined' : ''];
  return [core, '', owner, ...notes, stamps.map((stamp) => stamp.join('_')).join('-')].join('.').replace(/\.+$/, '');
}

export function parse(value: string): State {
  const [core, , , note, chosen, signalled, joined, stamps] = value.split('~')[0]!.split('.');
  const status = decodeDCS(core!);
  return {
    deviceId: status.user_id,
    created: status.created,
    updated: status.updated,
    sync: status.sync,
    sections: {
      purposes: status.purposes_optin,
      purposes_li: status.purposes_optout,
      vendors: status.vendors_optin,
      vendors_li: status.vendors_optout,
    },
    owner: ownerIn(value),
    unsent: note === 'unsent',
    chosenMs: /^\d{11,13}$/.test(chosen ?? '') ? Number(chosen) : undefined,
    signalled: signalled?.match(/\d+/g) ?? undefined,
    joined: joined === 'joined',
    stamps: stamps?.match(/\d+_\d+_\d+/g)?.map((stamp) => stamp.split('_').map(Number) as Stamps[0]),
  };
}

/** Nothing is cached, since other tabs and subdomains write too. */
export function stateStore(options: Options, baseName = SHARED_NAME): StateStore {
  const { regulation, regulationId, cookieDomain, didomiNames } = options;
  const named = (base: string): string => (regulation === 'gdpr' ? base : `${base}_${regulation}`);
  const name = named(baseName);
  let inMemory = serialize(newState(), regulationId);
  let isStored = true;

  /** A login or logout leaves the date alone. So in a tie, the copy counts that every such write reaches. */
  function newest(): State | undefined {
    const [local, cookies] = [storedItem(name), cookiesNamed(name)];
    const values = new Set(cookieDomain ? [...cookies, local] : [local, ...cookies]);
    return [...values].flatMap((value) => attempt(() => parse(value)) ?? []).sort(newestFirst)[0];
  }

  function read(): State {
    const state = (isStored && newest()) || parse(inMemory);
    if (!isStale(state.sections, chosenMsOf(state), options, Date.now()))
      return withoutLapsed(state, chosenMsOf(state), options, Date.now());
    const { deviceId, created, updated, owner } = state;
    return { deviceId, created, updated, owner, sections: noSections() };
  }

  function write(state: State): void {
    inMemory = serialize(state, regulationId);
    isStored = writeBoth(name, inMemory, cookieDomain);
  }

  const stored = newest();
  const [tokenName = 'didomi_token', stringName] = didomiNames;
  const token =
    !stored &&
    baseName === SHARED_NAME &&
    ((stringName && takeOnce(named(stringName), parse)) ||
      takeOnce(named(tokenName), (text) => readToken(text, options)));
  if (token) attempt(() => write(token));
  // What was stored before the option was set is shared from the first visit on.
  else if (stored && cookieDomain) write(stored);
  return { read, write };
}
