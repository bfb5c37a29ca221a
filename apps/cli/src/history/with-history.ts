import { History, OrganizationsService, STORAGE } from '@assent/consents-service';
import { SetupError, errorMessage, isOutage } from '@assent/errors';
import { installationEnvironment } from '../options';
import { withDatabase } from '../storage/connect';

export interface HistoryOptions {
  dataDir: string;
  organization?: string;
}

async function chooseOrganization(organizations: OrganizationsService, id: string | undefined): Promise<string> {
  if (id !== undefined) return (await organizations.get(id)).id;
  const [only, ...others] = await organizations.list();
  if (only && others.length === 0) return only.id;
  throw new SetupError('Name the organization with --organization. "assent org list" shows them.');
}

export function withHistory(options: HistoryOptions, work: (history: History) => Promise<void>): Promise<void> {
  return withDatabase(STORAGE, installationEnvironment(options), async (database) => {
    const organizationId = await chooseOrganization(new OrganizationsService(database), options.organization);
    await work(new History(database, organizationId)).catch((error: unknown) => {
      throw isOutage(error)
        ? new SetupError(`Lost the database (${errorMessage(error)}). Run the command again.`)
        : error;
    });
  });
}
