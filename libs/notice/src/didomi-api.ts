// The calls, events and variables that pages written for Didomi's web SDK use.
import type { AnyUser } from '@assent/sync-client';
import { drain, guarded, page } from './page';
import { type Standing, answerAll, answerFor, byId, idsWith } from './standing';
import type { Decision, Kind, View } from './types';
import type { Ui } from './ui/ui';

export interface Notice {
  view(): View;
  ui(): Ui;
  standing(): Standing;
  shouldAsk(): boolean;
  choose(decision: Decision, action?: string): void;
  token(): { user_id: string; created: string; updated: string };
  setUser(user: AnyUser | null): Promise<void>;
  reset(): void;
}

type Listener = (detail: object) => void;

const listeners: { event: string; listener: Listener }[] = [];

export const takeListeners = (): void =>
  drain<(typeof listeners)[0]>('didomiEventListeners', (entry) => listeners.push(entry));

export function emit(name: string, detail: object = {}): void {
  for (const { listener } of listeners.filter((entry) => entry?.event === name)) guarded(() => listener(detail));
}

export function pushToDataLayer(...events: string[]): void {
  const layer = (page[page.didomiConfig?.tagManager?.dataLayerName ?? 'dataLayer'] ??= []) as object[];
  for (const event of events) guarded(() => layer.push({ event, ...(page.didomiState as object) }));
}

/** A frame of this page asks with `{__cmpCall: {command, callId}}`. It can read the status, and change nothing. */
function answerFrames(status: () => object): void {
  addEventListener('message', ({ data, source }) => {
    const isText = typeof data === 'string';
    if (isText && !/^{.*"__cmpCall"/s.test(data)) return;
    const message = (isText ? guarded(() => JSON.parse(data) as unknown) : data) as {
      __cmpCall?: Record<string, unknown>;
    } | null;
    const { command, callId } = message?.__cmpCall ?? {};
    if (command !== 'getCurrentUserStatus' || (source as Window | null)?.top !== top) return;
    const reply = { __cmpReturn: { returnValue: status(), success: true, callId } };
    (source as Window).postMessage(isText ? JSON.stringify(reply) : reply, '*');
  });
}

export function didomiApi(notice: Notice): object {
  const statusFor = (kind: Kind) => (id: string | number) =>
    answerFor(notice.view()[kind], notice.standing()[kind], id);
  const byKind = <T>(make: (kind: Kind, standing: Standing) => T): Record<Kind, T> => {
    const standing = notice.standing();
    return { purposes: make('purposes', standing), vendors: make('vendors', standing) };
  };
  const getCurrentUserStatus = (): object => ({
    ...byKind((kind, standing) =>
      byId<{ id: string }, object>(notice.view()[kind], ({ id }) => ({ id, enabled: !!standing[kind][id] })),
    ),
    ...notice.token(),
    regulation: notice.view().regulation,
    consent_string: '',
  });
  const layer = (name: 'notice' | 'preferences'): object => ({
    show: (section?: string) => notice.ui().show(name, section),
    hide: () => notice.ui().hide(name),
    isVisible: () => notice.ui().isVisible(name),
  });
  answerFrames(getCurrentUserStatus);

  return {
    on: (event: string, listener: Listener) => void listeners.push({ event, listener }),
    getConfig: () => page.didomiConfig ?? {},
    getCurrentUserStatus,
    getUserConsentStatusForPurpose: statusFor('purposes'),
    getUserConsentStatusForVendor: statusFor('vendors'),
    getUserConsentStatusForAll: () =>
      byKind((kind, standing) => ({
        enabled: idsWith(standing[kind], true),
        disabled: idsWith(standing[kind], false),
      })),
    setUserAgreeToAll: () => notice.choose(answerAll(notice.view(), true), 'external'),
    setUserDisagreeToAll: () => notice.choose(answerAll(notice.view(), false), 'external'),
    shouldUserStatusBeCollected: () => notice.shouldAsk(),
    shouldConsentBeCollected: () => notice.shouldAsk(),
    notice: layer('notice'),
    preferences: layer('preferences'),
    reset: () => notice.reset(),
    setUser: (user: AnyUser | null) => notice.setUser(user),
    clearUser: () => void notice.setUser(null),
  };
}
