import { type AnyUser, type SyncClient, startConsentMode } from '@assent/sync-client';
import { watchBlockedTags } from './blocked-tags';
import { clientFor } from './client-for';
import { type Notice, didomiApi, emit, pushToDataLayer } from './didomi-api';
import { drain, page } from './page';
import { type Standing, byId, standingOf, variablesOf } from './standing';
import type { Decision, View } from './types';
import { type Ui, createUi } from './ui/ui';

/** Ties the browser client to the page. Gives the function to call with the view, and again if a newer one arrives. */
export function createNotice(address: URL, nonce?: string): (view: View) => void {
  let view: View;
  let client: SyncClient;
  let ui: Ui | undefined;
  /** Set once the page has called `setUser`. */
  let user: AnyUser | null | undefined;
  let tellGoogle: ReturnType<typeof startConsentMode> | undefined;
  let runTags: (() => void) | undefined;
  let told: string | undefined;
  /** What to tell the person after a login. */
  let news: string | undefined;

  /** Set while the notice itself changes the status, and will announce that once. */
  let isActing = false;

  /** Until a sync has told whether the account has opted out, no choice is no permission. */
  function standing(): Standing {
    const status = client.getStatus();
    const now = standingOf(view, status);
    return now.isOpen && !client.shouldShowNotice() ? standingOf({ ...view, regulation: 'gdpr' }, status) : now;
  }

  function quietly<T>(change: () => T): T {
    isActing = true;
    try {
      return change();
    } finally {
      isActing = false;
    }
  }

  const shouldAsk = (): boolean => standing().isOpen && client.shouldShowNotice();

  /** `didomiState` comes first, since listeners read it. */
  function publish(): string {
    const now = standing();
    tellGoogle?.(now.purposes as Record<string, boolean>);
    return JSON.stringify((page.didomiState = variablesOf(view, now)));
  }

  function refresh(action?: string): void {
    if (!runTags) return;
    const isChanged = told !== (told = publish());
    ui?.ask(shouldAsk() && page.didomiConfig?.notice?.enable !== false);
    if (isChanged || action) {
      pushToDataLayer('didomi-consent', 'didomi-consent-changed');
      emit('consent.changed', { consentToken: notice.token(), fromEUConsent: false, action });
    }
    runTags();
  }

  function choose(decision: Decision, action = 'click'): void {
    ui?.closeAll();
    if (!Object.keys({ ...decision.purposes, ...decision.vendors })[0]) return;
    void quietly(() => client.setChoices(decision));
    refresh(action);
    if (view.regulation === 'cpra' && standing().isOptedOut) ui?.say('opted_out_text');
  }

  const notice: Notice = {
    view: () => view,
    ui: () => ui!,
    standing,
    shouldAsk,
    choose,
    token: () => ({ user_id: client.getStatus().userId, ...client.getDates() }),
    setUser(next) {
      const synced = quietly(() => client.setUser(next));
      user = next;
      news = undefined;
      ui?.forgetClosing();
      refresh();
      return synced;
    },
    reset() {
      client.reset();
      ui?.forgetClosing();
      refresh();
    },
  };

  function start(): void {
    if (runTags) return refresh();
    const Didomi = (page.Didomi = didomiApi(notice));
    runTags = watchBlockedTags(nonce, () => [view, standing()]);
    told = publish();
    pushToDataLayer('didomi-consent', 'didomi-ready');
    drain<(api: object) => void>('didomiOnReady', (callback) => callback(Didomi));
    refresh();
  }

  return (next) => {
    view = next;
    client?.close();
    client = clientFor(view, address, user);
    const purposes = byId(view.purposes, ({ number }) => number);
    tellGoogle = startConsentMode({ purposes, googleConsentMode: view.googleConsentMode });

    const { sync } = page.didomiConfig ?? {};
    ui?.remove();
    ui = createUi(document, view, {
      standing,
      choose,
      emit,
      isSynced: () => !!sync?.enabled && client.isLoggedIn(),
      hasGpc: (navigator as { globalPrivacyControl?: boolean }).globalPrivacyControl === true,
    });

    client.on('consentChanged', () => isActing || refresh());
    client.on('choicesJoined', ({ conflict }) =>
      ui?.say((news = conflict ? 'conflict_text' : (news ?? 'joined_text'))),
    );
    client.on('syncReady', (event) => {
      start();
      if (event.statusApplied && news !== 'conflict_text') ui?.say('applied_text');
      emit('sync.ready', { ...event, syncError: event.error });
      event.syncAcknowledged();
    });
    // Choices that the device holds apply at once, whatever a sync is doing.
    if (standing().isOpen) void client.ready.then(start);
    else start();
  };
}
