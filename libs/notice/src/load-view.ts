import { page, pause } from './page';
import type { View } from './types';

/** A returning visitor's page waits this long to hear of a change that needs new consent, and then goes on. */
const PATIENCE_MS = 400;
const RETRIES_MS = [0, 2000, 10_000, 60_000];

function wantedLanguages(): string[] {
  const { enabled, default: fallback } = page.didomiConfig?.languages ?? {};
  const own = navigator.languages.filter(
    (tag) => enabled?.some((language) => language.slice(0, 2) === tag.slice(0, 2)) ?? true,
  );
  return [...own.slice(0, 4), fallback ?? enabled?.[0] ?? document.documentElement.lang].filter(Boolean);
}

/** Calls `show` with the stored view if Assent is slow, and with the fresh one if that differs. */
export async function loadView(
  address: URL,
  show: (view: View) => void,
  onError: (reason: string) => void,
): Promise<void> {
  const key = address.searchParams.get('key') ?? '';
  const name = `assent.notice.${key}`;
  const url = new URL(`notice/view?${new URLSearchParams({ key, languages: wantedLanguages().join() })}`, address);
  let shown: string | undefined;

  function use(text: string): void {
    const view = JSON.parse(text) as View;
    if (shown !== (shown = text))
      show({ ...view, logo: view.logo && new URL(view.logo, address).href, full: view.full && `${url}&${view.full}` });
  }
  function useStored(): void {
    try {
      if (!shown && localStorage[name]) use(localStorage[name] as string);
    } catch {
      // Storage is blocked or damaged, so the page waits for Assent.
    }
  }

  void pause(PATIENCE_MS).then(useStored);
  for (const delayMs of RETRIES_MS) {
    if (delayMs) await pause(delayMs);
    try {
      const response = await fetch(url, { credentials: 'omit', signal: AbortSignal.timeout(15_000) });
      const text = await response.text();
      if (response.ok) {
        use(text);
        localStorage[name] = text;
        return;
      }
      useStored();
      onError(text);
      if (response.status === 404) return;
    } catch (error) {
      if (shown) return;
      useStored();
      onError(String(error));
    }
  }
}
