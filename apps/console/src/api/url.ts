import { Failure } from './failure';

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

/** A template tag for API paths, which keeps each ID to one segment whatever it holds. */
export function path(parts: TemplateStringsArray, ...ids: string[]): string {
  // Browsers resolve these even when they are percent-encoded, so the request would reach another route.
  const dots = ids.find((id) => id === '.' || id === '..');
  if (dots) throw new Failure(`A browser cannot send the ID "${dots}" in a path. Use the API directly.`);
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

/** A list repeats its parameter. What is absent is left out. */
export function withQuery(base: string, query: Query = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    for (const item of [value ?? []].flat()) parameters.append(name, String(item));
  }
  return parameters.size > 0 ? `${base}?${parameters}` : base;
}
