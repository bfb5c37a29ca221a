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

export function goTo(...segments: string[]): void {
  location.hash = href(segments);
}
