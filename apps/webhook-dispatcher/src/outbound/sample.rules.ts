import { ConsentEvent } from '@assent/event-schema';
import { type JsonRecord, definitionOf } from '@assent/validation';

/** The event that the API reference shows, as the body of a webhook. */
export function sampleChange(type: string, organizationId: string): JsonRecord {
  const entity = { ...(definitionOf(ConsentEvent).example as ConsentEvent), organization_id: organizationId };
  return { type, regulation: entity.regulation, parameters: { entity } };
}
