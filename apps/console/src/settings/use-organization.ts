import type { Organization } from '@assent/contracts';
import { path } from '../api/url';
import { type Resource, useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';

export function useOrganization(): Resource<Organization> {
  const { organizationId } = useSession();
  return useResource(organizationId, (api) => api.get<Organization>(path`/organizations/${organizationId}`));
}
