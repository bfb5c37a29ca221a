import { byId, dataOf } from '../api/api';
import type { Organization } from '../api/types';
import { type Resource, useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';

export function useOrganization(): Resource<Organization> {
  const { organizationId } = useSession();
  return useResource(organizationId, (api) => dataOf(api.GET('/v1/organizations/{id}', byId(organizationId))));
}
