import type { DidomiConfig } from './types';

/** The globals that a page shares with Didomi's SDK. */
export const page = window as unknown as Record<string, unknown> & { didomiConfig?: DidomiConfig };

export const parsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('readystatechange', resolve);
  else resolve(0);
});

export const pause = (ms: number): Promise<undefined> => new Promise((resolve) => setTimeout(resolve, ms));

/** A fault in the page's code is reported as usual, and stops neither the notice nor the page's other callbacks. */
export function guarded<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    return void reportError(error);
  }
}

/** Pages push to these arrays both before and after the script has loaded. */
export function drain<Item>(name: string, take: (item: Item) => void): void {
  const items = (page[name] ??= []) as Item[];
  items.push = (...added) => added.map((item) => guarded(() => take(item))).length;
  items.push(...items.splice(0));
}

/** Didomi shares its cookie among subdomains. The widest domain that takes a cookie is the site's own. */
export function siteDomain(): string | undefined {
  const parts = location.hostname.split('.');
  const domains = /[a-z]/.test(parts.at(-1)!) ? parts.map((_part, index) => parts.slice(-index - 1).join('.')) : [];
  return domains.slice(1).find((domain) => {
    try {
      document.cookie = `assent_probe=1; Path=/; Domain=${domain}`;
      const isTaken = document.cookie.includes('assent_probe=1');
      document.cookie = `assent_probe=; Path=/; Domain=${domain}; Max-Age=0`;
      return isTaken;
    } catch {
      return false;
    }
  });
}
