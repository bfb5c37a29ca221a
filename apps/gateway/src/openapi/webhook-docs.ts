import { CHANGE_TYPES, type ChangeType } from '@assent/contracts';
import { ConsentEvent, EventPatchBody, User } from '@assent/event-schema';
import { type JsonSchema, definitionOf } from '@assent/validation';
import { catalog } from './operation';

const TEXT = { type: 'string' };

const object = (required: JsonSchema, optional: JsonSchema = {}): JsonSchema => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

const [event, user] = [catalog.refer(ConsentEvent), catalog.refer(User)];
const [sampleEvent, sampleUser] = [ConsentEvent, User].map((shape) => definitionOf(shape).example);
const survivor = object({ id: TEXT, organization_user_id: { ...TEXT, nullable: true } });

/** After an erasure, a replayed `user.deleted` has only the user's IDs. */
const goneUser = {
  ...catalog.schemas.User,
  required: ['id', 'organization_id', 'organization_user_id'],
  example: undefined,
};

const BODIES: Record<ChangeType | 'webhook.test', [description: string, parameters: JsonSchema]> = {
  'event.created': ['An event was stored, pending or not.', object({ entity: event })],
  'event.updated': [
    'An event was confirmed or edited. `source` is the patch.',
    object({ source: catalog.refer(EventPatchBody), old_entity: event, new_entity: event }),
  ],
  'event.deleted': ['An event was deleted.', object({ entity: event })],
  'user.created': ['A user came to exist.', object({ entity: user })],
  'user.updated': [
    'A user changed. `source` is the event that did it, if one did.',
    object({ old_entity: user, new_entity: user }, { source: event }),
  ],
  'user.deleted': [
    'A user was erased, or with `merged_into` merged into another.',
    object({ entity: goneUser }, { merged_into: survivor }),
  ],
  'webhook.test': ['A sample, which somebody asked for.', object({ entity: event })],
};

/** An update has none: validators take an `id` that stands twice in an example for two schemas of one name. */
function exampleOf(type: string): object | undefined {
  const entity = type.startsWith('user.') ? sampleUser : sampleEvent;
  return type.endsWith('.updated') ? undefined : { type, regulation: 'gdpr', parameters: { entity } };
}

/** `event.created` is `EventCreated`. */
const schemaName = (type: string): string =>
  type.replace(/(?:^|\.)(\w)/g, (_match, letter: string) => letter.toUpperCase());

const mapping: Record<string, string> = {};
for (const [type, [description, parameters]] of Object.entries(BODIES)) {
  const body = object({ type: { ...TEXT, enum: [type] }, parameters }, { regulation: TEXT });
  catalog.schemas[schemaName(type)] = { ...body, description, example: exampleOf(type) };
  mapping[type] = `#/components/schemas/${schemaName(type)}`;
}
catalog.schemas.WebhookMessage = {
  oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
  discriminator: { propertyName: 'type', mapping },
};
catalog.schemas.FlatWebhookMessage = {
  ...object(
    { type: { ...TEXT, enum: Object.keys(BODIES) } },
    {
      regulation: TEXT,
      partly_flattened: { type: 'boolean', description: 'Some parts were too large, and stay nested.' },
    },
  ),
  additionalProperties: true,
  description: 'With `flatten`, the entity becomes keys that begin with `parameters__`.',
  example: { type: CHANGE_TYPES[0], regulation: 'gdpr', parameters__entity__status: 'confirmed' },
};

export const WEBHOOK_BODY = {
  anyOf: ['WebhookMessage', 'FlatWebhookMessage'].map((name) => ({ $ref: `#/components/schemas/${name}` })),
};

const HEADERS = {
  'webhook-id': 'The same in every attempt of a delivery. Deduplicate by it.',
  'webhook-timestamp': 'Of this attempt, in Unix seconds.',
  'webhook-signature': 'As the Standard Webhooks specification has it. After a rotation there are several.',
  'webhook-sequence': 'Grows with each change of one user.',
};

/** The request that Assent sends to a receiver. */
export const DELIVERY_DOCS = {
  post: {
    summary: 'A change, sent to your receiver',
    security: [],
    parameters: Object.entries(HEADERS).map(([name, description]) => ({
      name,
      in: 'header' as const,
      required: name !== 'webhook-sequence',
      description,
      schema: TEXT,
    })),
    requestBody: { required: true, content: { 'application/json': { schema: WEBHOOK_BODY } } },
    responses: {
      '2XX': { description: 'Delivered.' },
      '4XX': { description: 'Not delivered. The manual says which statuses are tried again.' },
      '5XX': { description: 'Not delivered. It is tried again.' },
    },
  },
};
