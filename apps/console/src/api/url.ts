import { Failure } from './failure';

export type Query = Record<string, string | number | boolean | string[] | null | undefined>;

/** Browsers resolve these even when they are percent-encoded, so the request would reach another route. */
export function assertFitsPath(id: unknown): void {
  if (id === '.' || id === '..')
    throw new Failure(`A browser cannot send the ID "${id}" in a path. Use the API directly.`);
}

/** A list repeats its parameter. What is absent is left out. */
export function withQuery(base: string, query: Query = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    for (const item of [value ?? []].flat()) parameters.append(name, String(item));
  }
  return parameters.size > 0 ? `${base}?${parameters}` : base;
}
