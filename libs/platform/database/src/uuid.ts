/** PostgreSQL answers anything else in a `uuid` condition with an error, where the caller should get a 404. */
export function isUuid(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}
