import type { AuditAction } from '@assent/contracts';
import type { AuditEntry } from '../api/types';

export const ACT_NAMES: Record<AuditAction, string> = {
  'organization.created': 'Created the organization',
  'settings.updated': 'Changed settings',
  'key.created': 'Created a key',
  'key.renamed': 'Renamed a key',
  'key.shortened': "Brought a key's expiry forward",
  'key.revoked': 'Revoked a key',
  'member.invited': 'Invited a member',
  'member.updated': "Changed a member's role",
  'member.removed': 'Removed a member',
  'member.signed_in': 'Signed in',
  'secret.created': 'Created a secret',
  'secret.updated': 'Changed a secret',
  'secret.deleted': 'Deleted a secret',
  'webhook.created': 'Registered a webhook',
  'webhook.updated': 'Changed a webhook',
  'webhook.deleted': 'Deleted a webhook',
  'webhook.secret_rotated': "Replaced a webhook's secret",
  'webhook.replayed': 'Replayed dead deliveries',
  'webhook.purged': 'Discarded dead deliveries',
  'connector.created': 'Connected a mail tool',
  'connector.updated': 'Changed a connector',
  'connector.deleted': 'Deleted a connector',
  'connector.compared': 'Compared with a mail tool',
  'purpose.created': 'Created a purpose',
  'purpose.updated': 'Changed a purpose',
  'purpose.deleted': 'Deleted a purpose',
  'partner.created': 'Created a partner',
  'partner.updated': 'Changed a partner',
  'partner.deleted': 'Deleted a partner',
  'preference.created': 'Created a preference',
  'preference.updated': 'Changed a preference',
  'preference.deleted': 'Deleted a preference',
  'numeric_ids.imported': 'Imported numeric IDs',
  'import.started': 'Started an import',
  'import.finished': 'Finished an import',
  'import.undone': 'Undid an import',
  'suppression.added': 'Added to the do-not-contact list',
  'suppression.lifted': 'Lifted an entry of the do-not-contact list',
  'notice.updated': 'Changed the notice',
  'brand.created': 'Created a brand',
  'brand.updated': 'Changed a brand',
  'brand.deleted': 'Deleted a brand',
  'form.created': 'Created a form',
  'form.updated': 'Changed a form',
  'form.deleted': 'Deleted a form',
  'mail.tested': 'Sent a test mail',
  'export.started': 'Started an export',
  'export.finished': 'Finished an export',
  'user.erased': 'Erased a user',
  'retention.started': 'Started a retention run',
  'retention.finished': 'Finished a retention run',
};

/** Each key is a list of values for the API's `action`. */
export const KINDS = {
  '': 'Everything',
  key: 'API keys',
  member: 'Members',
  secret: 'Secrets',
  webhook: 'Webhooks',
  connector: 'Mail tools',
  'settings organization notice': 'Settings',
  'purpose partner preference numeric_ids': 'Catalogue',
  'brand form mail': 'Brands, forms and mail',
  'import export': 'Imports and exports',
  suppression: 'Do-not-contact list',
  'user retention': 'Erasures',
};

function text(value: unknown): string {
  if (Array.isArray(value)) return value.map(text).join(', ') || 'none';
  return typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? 'none');
}

/** One line for each detail, and for each setting that changed. */
export function detailLines({ details: { changes = {}, ...details } }: AuditEntry): string[] {
  const changed = Object.entries(changes as Record<string, { from: unknown; to: unknown }>);
  return [
    ...Object.entries(details).flatMap(([name, value]) =>
      value === null || value === '' ? [] : `${name}: ${text(value)}`,
    ),
    ...changed.map(([name, { from, to }]) => `${name}: ${text(from)} → ${text(to)}`),
  ];
}
