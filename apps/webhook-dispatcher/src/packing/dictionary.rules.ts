const USER_TAIL = '"metadata":{},"country":null,"last_seen_country":null,"regulations":["gdpr"],';
const NO_VENDORS = '"channels":[],"vendors":{"enabled":[],"disabled":[],"enabled_li":[],"disabled_li":[]}}}';
const IDS = '{"id":"","organization_id":"","organization_user_id":"",';
const DATES = '"created_at":"2027-01-01T00:00:00.000Z","updated_at":"2027-';

/**
 * What most changes spell out, with the commonest last, where it is cheapest to refer to. Stored bodies cannot be read
 * without these very bytes, so **never change them**: a better dictionary needs a new format number.
 */
export const DICTIONARY = Buffer.from(
  [
    '"merged_into":"delegate":"validation":{"type":"email"},"source":{"type":"confirmed_at":"pending_approval"',
    '"refusals_effective_at":"organization_user_id_type":"email":"phone":"domain":"cpra""values":{"value":"',
    '@gmail.com"@example.com"marketing"advertising"analytics"newsletter","enabled":null,"enabled_li":true},',
    '{"type":"event.updated"{"type":"event.deleted"{"type":"user.deleted","parameters":',
    '{"type":"user.created","regulation":"gdpr","parameters":{"entity":{"id":"',
    '{"type":"user.updated","regulation":"gdpr","parameters":{"source":{"user":{"organization_user_id":"',
    `"metadata":{}},"old_entity":${IDS}"version":1,${DATES}Z",${USER_TAIL}"consents":{"purposes":[{"id":"`,
    `","enabled":true}],${NO_VENDORS},"new_entity":{"id":"`,
    '{"type":"event.created","regulation":"gdpr","parameters":{"entity":{"user":{"organization_user_id":"","id":"',
    '"},"consents":{"purposes":[{"id":"","enabled":true},{"id":"","enabled":false},{"id":"","enabled":false}]},"id":"',
    `","organization_id":"",${DATES}Z","status":"confirmed","regulation":"gdpr","metadata":{}}}}`,
  ].join(''),
);
