import type { Api } from '@assent/test-stack';

export const PURPOSES = '/v1/metadata/purposes';

/** A purpose that events may call `name`. */
export const addPurpose = (api: Api, name: string, more = {}) =>
  api.ok('POST', PURPOSES, { description: name, details: 'First', namespaces: { custom: name }, ...more });

export const reword = (api: Api, name: string, details: string, more = {}) =>
  api.ok('PATCH', `${PURPOSES}/${name}`, { details, ...more });

export const versionsOf = async (api: Api, name: string) => (await api.ok('GET', `${PURPOSES}/${name}/versions`)).data;

export const shown = async (api: Api, userId: string) => (await api.user(userId)).consents.purposes;

export const beStrict = (api: Api) =>
  api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { validate_purpose_id: true });

export const withPurposes = (...purposes: object[]) => ({ consents: { purposes } });
