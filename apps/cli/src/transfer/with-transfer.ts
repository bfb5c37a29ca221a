import { OrganizationsService, STORAGE, Transfer } from '@assent/consents-service';
import { SetupError, errorCode, errorMessage, isOutage } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { installationEnvironment } from '../options';
import { withDatabase } from '../storage/connect';

const READ_ONLY = '25006';

export interface TransferOptions {
  dataDir: string;
  organization?: string;
  notify?: boolean;
  dryRun?: boolean;
}

async function chooseOrganization(organizations: OrganizationsService, id: string | undefined): Promise<string> {
  if (id !== undefined) return (await organizations.get(id)).id;
  const [only, ...others] = await organizations.list();
  if (only && others.length === 0) return only.id;
  throw new SetupError('Name the organization with --organization. "assent org list" shows them.');
}

/** Lends `work` the data of the organization that is meant. */
export function withOrganization(options: TransferOptions, work: (transfer: Transfer) => Promise<void>): Promise<void> {
  const environment = installationEnvironment(options);
  return withDatabase(STORAGE, environment, async (database) => {
    const organizationId = await chooseOrganization(new OrganizationsService(database), options.organization);
    await work(new Transfer(database, environment, organizationId, options)).catch((error: unknown) => {
      throw isOutage(error)
        ? new SetupError(`Lost the database (${errorMessage(error)}). Run the command again.`)
        : error;
    });
  });
}

/** Runs `work` between two entries of the audit list. It gives the counts for the second, which a broken run lacks. */
export async function withTransfer<Counts extends JsonRecord>(
  options: TransferOptions,
  { action, format }: { action: 'import' | 'export'; format: string },
  work: (transfer: Transfer) => Promise<Counts>,
): Promise<Counts> {
  let counts!: Counts;
  await withOrganization(options, async (transfer) => {
    const isListed = await transfer.audit(`${action}.started`, { format }).then(
      () => true,
      (error: unknown) => {
        // An export must work on a standby, which may be all that is left.
        if (action !== 'export' || errorCode(error) !== READ_ONLY) throw error;
        console.error('The database is read-only, so this export is not on the audit list.');
        return false;
      },
    );
    counts = await work(transfer);
    if (isListed) await transfer.audit(`${action}.finished`, { format, ...counts });
  });
  return counts;
}
