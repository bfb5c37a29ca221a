// What the triggers cannot tell an organization's connectors.
import type { EntityManager } from 'typeorm';

const NOTE = `
  INSERT INTO consents.contact_news (connector_id, address, user_ref, is_demanded)
  SELECT id, address, $3, $3::uuid IS NOT NULL FROM consents.connector_watches, unnest($2::text[]) address
  WHERE organization_id = $1`;

/** The do-not-contact list itself may hold only a hash. */
export async function noteSuppressed(manager: EntityManager, organizationId: string, keys: string[]): Promise<void> {
  await manager.query(NOTE, [organizationId, keys, null]);
}

/** For an erasure that somebody has asked for. It reaches the tools whatever the user had chosen. */
export async function noteErased(
  transaction: EntityManager,
  { organization_id, ref }: { organization_id: string; ref: string },
  addresses: string[],
): Promise<void> {
  await transaction.query(NOTE, [organization_id, addresses, ref]);
}
