import type { Api } from '@assent/test-stack';
import { ALGORITHM, SALT_LENGTH, type SiteSecret } from './vouch';

const PURPOSES = ['analytics', 'personalization', 'advertising'];

export interface SiteSettings {
  /** Stays on the server. */
  secret: SiteSecret;
  /** Goes to the page. */
  client: { apiPath: string; key: string; purposes: Record<string, number> };
}

/** What a real site does once, before it goes live. */
export async function setUp(api: Api): Promise<SiteSettings> {
  // Nothing separates the fields of a digest. These rules keep characters from being moved between them.
  const rules = { algorithms: [ALGORITHM], salt_length: SALT_LENGTH, require_expiration: true };
  const secret = await api.ok<SiteSecret>('POST', '/v1/secrets', { name: 'Example site', ...rules });

  const { data } = await api.ok<{ data: { metadata_purpose_id: string; numeric_id: number }[] }>(
    'POST',
    '/v1/metadata/numeric-purposes',
    { data: PURPOSES.map((id) => ({ metadata_purpose_id: id })) },
  );
  const purposes = Object.fromEntries(data.map((row) => [row.metadata_purpose_id, row.numeric_id]));
  return { secret, client: { apiPath: api.url, key: api.credentials.public_key, purposes } };
}
