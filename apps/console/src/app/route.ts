import { useSyncExternalStore } from 'react';
import { type Query, withQuery } from '../api/url';

export interface Route {
  segments: string[];
  query: URLSearchParams;
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** Routes live in the fragment, which browsers do not send: a user's ID in one reaches no access log. */
export function parseRoute(hash: string): Route {
  const [, path = '', query = ''] = /^#?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { segments: path.split('/').filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

export function href(segments: string[], query?: Query): string {
  return withQuery(`#/${segments.map(encodeURIComponent).join('/')}`, query);
}

function onHashChange(notify: () => void): () => void {
  addEventListener('hashchange', notify);
  return () => removeEventListener('hashchange', notify);
}

export const useHash = (): string => useSyncExternalStore(onHashChange, () => location.hash);

let isLeading = false;

export function goTo(...segments: string[]): void {
  isLeading = location.hash !== href(segments);
  location.hash = href(segments);
}

/** Calls back when the user goes to another page, and not when the console takes them there, as after a save. */
export function onWalkingAway(notify: () => void): () => void {
  const listener = (): void => {
    if (!isLeading) notify();
    isLeading = false;
  };
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}
