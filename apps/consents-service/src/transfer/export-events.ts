import { readByCursor } from '@assent/database';
import type { ConsentEvent } from '@assent/event-schema';
import type { EntityManager } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { choiceMsOf } from '../catalogue/wording.rules';
import type { EventRecord } from '../users/records.rules';
import { currentCatalogue } from '../catalogue/catalogue-cache';

export type ExportedEvent = ConsentEvent & {
  /** Only for an event that was dated in the future, and so counted from its receipt. */
  effective_at?: string;
  /** On a user's first event. A line of its own would be a bad line to programs that know no such kind. */
  former_organization_user_ids?: string[];
};

type ExportRow = Pick<EventRecord, 'effective_at'> & {
  json: string;
  user_id: string;
  organization_user_id: string | null;
  former_ids: string[] | null;
};

/** Each user's events come in their order of arrival, which is what breaks ties on import. */
export async function* exportEvents(snapshot: EntityManager, organizationId: string): AsyncGenerator<ExportedEvent> {
  const catalogue = await currentCatalogue(snapshot, organizationId);
  const select = `
    SELECT users.id AS user_id, users.organization_user_id, events.content::text AS json, events.effective_at,
      CASE WHEN lag(users.ref) OVER (ORDER BY users.position, events.arrival) IS DISTINCT FROM users.ref
        THEN (SELECT json_agg(id ORDER BY id) FROM consents.former_ids WHERE user_ref = users.ref) END AS former_ids
    FROM consents.users JOIN consents.events ON events.user_ref = users.ref
    WHERE users.organization_id = $1 ORDER BY users.position, events.arrival`;
  for await (const row of readByCursor<ExportRow>(snapshot, select, [organizationId])) yield exported(row, catalogue);
}

/** Under the user's present ID: they may have gained or changed it since the event. */
function exported(row: ExportRow, catalogue?: Catalogue): ExportedEvent {
  const { effective_at, organization_user_id, former_ids } = row;
  const content = JSON.parse(row.json) as ConsentEvent;
  // A merged event keeps the ID of the user who went. With no other ID to join them, an import would part the two.
  const id = organization_user_id === null ? row.user_id : content.user.id;
  const effectiveAt = effective_at?.toISOString();
  return {
    ...content,
    user: { ...content.user, id, organization_user_id: organization_user_id ?? undefined },
    consents: catalogue
      ? withUnknownVersions(content, effective_at?.getTime() ?? Infinity, catalogue)
      : content.consents,
    effective_at: effectiveAt === (content.confirmed_at ?? content.created_at) ? undefined : effectiveAt,
    former_organization_user_ids: former_ids ?? undefined,
  };
}

/** Says `null` where a choice has no version and an import would give it one. */
function withUnknownVersions(event: ConsentEvent, effectiveMs: number, catalogue: Catalogue): ConsentEvent['consents'] {
  const purposes = event.consents.purposes?.map((purpose) =>
    purpose.version === undefined && catalogue.versionAt(purpose.id, choiceMsOf(event, purpose, effectiveMs))
      ? { ...purpose, version: null }
      : purpose,
  );
  return { ...event.consents, purposes };
}
