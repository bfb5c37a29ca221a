import { attempt } from './rules';

const COOKIE_SECONDS = 365 * 86_400;

/** A host may have several of one name: its own, and those of its parent domains. The one created last comes first. */
export function cookiesNamed(name: string): string[] {
  const cookies = attempt(() => `; ${document.cookie}`.split(`; ${name}=`).slice(1).reverse()) ?? [];
  return cookies.flatMap((rest) => attempt(() => decodeURIComponent(rest.split(';')[0]!)) ?? []);
}

export const storedItem = (name: string): string => attempt(() => localStorage[name] as string) ?? '';

/** Gives whether the browser took it. An empty value removes the cookie. */
export function writeCookie(name: string, value: string, domain?: string): boolean {
  const setCookie = (seconds: number, scope?: string): boolean => {
    const attributes = `${location.protocol === 'https:' ? '; Secure' : ''}${scope ? `; Domain=${scope}` : ''}`;
    attempt(
      () =>
        (document.cookie = `${name}=${seconds ? value : ''}; Path=/; Max-Age=${seconds}; SameSite=Lax${attributes}`),
    );
    return cookiesNamed(name).includes(value);
  };

  // The old values go first: where the new one does not fit, they must not speak for it.
  setCookie(0);
  setCookie(0, domain);
  if (!value || setCookie(COOKIE_SECONDS, domain)) return true;
  const isOnHost = !!domain && setCookie(COOKIE_SECONDS);
  if (isOnHost) console.warn(`Assent: this page cannot set cookies for ${domain}`);
  return isOnHost;
}

/** Writes to the cookie and to local storage. Gives whether either took it. */
export function writeBoth(name: string, value: string, domain?: string): boolean {
  const isInCookie = writeCookie(name, value, domain);
  const isInStorage = !!attempt(() => (localStorage[name] = value));
  if (!isInStorage) attempt(() => localStorage.removeItem(name));
  return isInCookie || isInStorage;
}
