import type { Api } from '@assent/test-stack';
import { ALGORITHM, SALT_LENGTH, type SiteSecret } from './vouch';

const PURPOSES = [
  ['analytics', 'Analytics', 'We count which pages are read.'],
  ['personalization', 'Personalization', 'We suggest articles like those that you have read.'],
  ['advertising', 'Advertising', 'Our partners choose ads by what you read.'],
];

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

  for (const [id, description, details] of PURPOSES)
    await api.ok('POST', '/v1/metadata/purposes', { id, description, details });
  await api.ok('PATCH', '/v1/notice', {
    purposes_id: PURPOSES.map(([id]) => id),
    gpc: ['advertising'],
    google_consent_mode: {
      analytics: ['analytics_storage'],
      personalization: ['personalization_storage'],
      advertising: ['ad_storage', 'ad_user_data', 'ad_personalization'],
    },
  });

  // Only a page that draws its own notice needs the numbers.
  const { data } = await api.ok<{ data: { metadata_purpose_id: string; numeric_id: number }[] }>(
    'GET',
    '/v1/metadata/numeric-purposes',
  );
  const purposes = Object.fromEntries(data.map((row) => [row.metadata_purpose_id, row.numeric_id]));
  return { secret, client: { apiPath: api.url, key: api.credentials.public_key, purposes } };
}
