import { Bus } from '@assent/bus';
import { DataFolder } from '@assent/embedded';
import { SetupError, errorMessage, isOutage } from '@assent/errors';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { copyWarning } from '../data-folder/copies';
import { installationEnvironment } from '../options';
import { SERVICES } from '../services';
import { withDatabase } from '../storage/connect';
import { migrateAll } from '../storage/migrate.command';
import type { BackupOptions } from './backup-options';

const NEVER_ON_THE_STREAM = `The stream never holds these, so redo any from after the backup:
  - writes with $disable_integrations, erasures among them, and imports without --notify;
  - proof files. Uploading one again brings it back under its ID;
  - changes to the catalogue, settings, brands, forms, the notice, organizations, members, API keys, secrets, webhooks,
    connectors and numeric IDs. A key that was revoked works again, and so does a member who was removed.`;

export interface Replayed {
  /** How many things could not be recovered, or may be missing. Each has been printed. */
  problems: number;
  streamEndsAt?: Date;
}

/** Migrates a restored database, and brings it up to date from the stream. `folder` is where the stream lies, if in one. */
export async function replay(environment: Environment, folder?: DataFolder, backupAt?: Date): Promise<Replayed> {
  const consents = await SERVICES['consents-service']();
  const bus = await Bus.connect('recover', environment, createLog('recover', environment));
  const problems = new Set<string>();
  const report = (problem: string): void => {
    if (!problems.has(problem)) console.error(problem);
    problems.add(problem);
  };

  try {
    await migrateAll(environment);
    const { recovered, present, heldMails, streamEndsAt } = await withDatabase(
      consents.STORAGE,
      environment,
      (database) => new consents.Recovery(database, bus, report).run(backupAt, folder && copyWarning(folder)),
    );
    // After the replay, so that the grants which it brought back count as older than the restore.
    const dispatcher = await SERVICES['webhook-dispatcher']();
    await withDatabase(dispatcher.STORAGE, environment, ({ manager }) => dispatcher.afterRestore(manager));
    console.log(`Recovered ${recovered} changes. Already there: ${present}.\n${NEVER_ON_THE_STREAM}`);
    if (heldMails > 0)
      console.log(
        `${heldMails} waiting mail(s) may have been sent since, and are held. If not: assent recover --send-held-mail`,
      );
    return { problems: problems.size, streamEndsAt };
  } catch (error) {
    throw isOutage(error)
      ? new SetupError(`Lost a server (${errorMessage(error)}). Run "assent recover" to go on.`)
      : error;
  } finally {
    await bus.close();
  }
}

export async function recover({ dataDir, namesFolder }: BackupOptions): Promise<void> {
  const hasOwnStream = namesFolder || new Environment(process.env).optional('NATS_URL') === undefined;
  const { problems } = await replay(
    installationEnvironment({ dataDir }),
    hasOwnStream ? new DataFolder(dataDir) : undefined,
  );
  if (problems > 0) throw new SetupError(`Not everything could be recovered: see the ${problems} line(s) above.`);
}

export async function sendHeldMail({ dataDir }: BackupOptions): Promise<void> {
  const consents = await SERVICES['consents-service']();
  const count = await withDatabase(consents.STORAGE, installationEnvironment({ dataDir }), ({ manager }) =>
    consents.sendHeldMail(manager),
  );
  console.log(`${count} held mail(s) will be sent.`);
}
