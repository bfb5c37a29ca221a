import { basename } from 'node:path';
import { OrganizationsService, STORAGE, Transfer } from '@assent/consents-service';
import { DataFolder } from '@assent/embedded';
import { SetupError, errorCode, errorMessage, isOutage } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { KEYS_FILE, installationEnvironment } from '../options';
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
export function withOrganization<Result>(
  options: TransferOptions,
  work: (transfer: Transfer) => Promise<Result>,
): Promise<Result> {
  const keys = new DataFolder(options.dataDir).read<{ encryption_key: string }>(KEYS_FILE);
  const environment = installationEnvironment(options).withDefaults({ ASSENT_ENCRYPTION_KEYS: keys?.encryption_key });
  return withDatabase(STORAGE, environment, async (database) => {
    const organizationId = await chooseOrganization(new OrganizationsService(database), options.organization);
    return work(new Transfer(database, environment, organizationId, options)).catch((error: unknown) => {
      throw isOutage(error)
        ? new SetupError(`Lost the database (${errorMessage(error)}). Run the command again.`)
        : error;
    });
  });
}

/** Runs `work` between two entries of the audit list. It gives the counts for the second, which a broken run lacks. */
async function audited<Counts extends JsonRecord>(
  transfer: Transfer,
  action: 'import' | 'export',
  format: string,
  work: (transfer: Transfer) => Promise<Counts>,
): Promise<Counts> {
  const isListed = await transfer.audit(`${action}.started`, { format }).then(
    () => true,
    (error: unknown) => {
      // An export must work on a standby, which may be all that is left.
      if (action !== 'export' || errorCode(error) !== READ_ONLY) throw error;
      console.error('The database is read-only, so this export is not on the audit list.');
      return false;
    },
  );
  const counts = await work(transfer);
  if (isListed) await transfer.audit(`${action}.finished`, { format, ...counts });
  return counts;
}

export function withExport<Counts extends JsonRecord>(
  options: TransferOptions,
  work: (transfer: Transfer) => Promise<Counts>,
): Promise<Counts> {
  return withOrganization(options, (transfer) => audited(transfer, 'export', 'jsonl', work));
}

/** Unless it is a dry run, it is on the list of imports, and can be undone from there. */
export function withImport<Counts extends JsonRecord>(
  options: TransferOptions,
  { format, file }: { format: 'jsonl' | 'didomi'; file?: string },
  work: (transfer: Transfer) => Promise<Counts>,
): Promise<Counts> {
  return withOrganization(options, async (transfer) => {
    const job = options.dryRun
      ? undefined
      : await transfer.begin({ format, status: 'running', file_name: nameOfFile(file) });
    const ended = (): { keep_until: null; finished_at: Date } => ({ keep_until: null, finished_at: new Date() });
    try {
      const counts = await audited(transfer, 'import', format, work);
      await job?.end({ status: 'done', ...ended() });
      return counts;
    } catch (error) {
      await job
        ?.end({ status: 'failed', error: 'The command ended before the import did.', ...ended() })
        .catch(() => undefined);
      throw error;
    }
  });
}

export const nameOfFile = (path = '-'): string | null => (path === '-' ? null : basename(path));
