/**
 * Whether a request that carries the session's cookie may use it. `SameSite` alone would trust every other host of the
 * same domain. A browser says where a request comes from, in headers that no page can set; other programs send neither.
 */
export function isSameOrigin(headers: { origin?: string; 'sec-fetch-site'?: unknown }, ownOrigins: string[]): boolean {
  const { origin, 'sec-fetch-site': site } = headers;
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  return origin === undefined || ownOrigins.includes(origin);
}
