import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Bus } from '@assent/bus';
import { Backup, type Contents } from '@assent/database';
import { DataFolder } from '@assent/embedded';
import { SetupError } from '@assent/errors';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { CREDENTIALS_FILE, type Defer, type Keys, keysIn, startServers, withCleanUps } from '../data-folder/servers';
import { readBytes } from '../input';
import { KEYS_FILE } from '../options';
import { allStorages } from '../services';
import type { BackupOptions } from './backup-options';
import { replay } from './recover';

const QUICK_AND_QUIET = { ASSENT_CONNECT_TIMEOUT_SECONDS: '0', ASSENT_LOG_LEVEL: 'silent' };

/** Gives the folder the backup's keys, and starts its servers. */
async function prepare(
  folder: DataFolder,
  { attached = {} }: Contents,
  given: Environment,
  defer: Defer,
): Promise<Environment> {
  await folder.claim();
  const [own, backedUp] = [folder.read<Keys>(KEYS_FILE), attached[KEYS_FILE] as Keys | undefined];
  if (own && backedUp && own.encryption_key !== backedUp.encryption_key)
    throw new SetupError(`${folder.path} belongs to another installation. Restore into an empty folder.`);
  if (!own && !backedUp && !given.optional('ASSENT_ENCRYPTION_KEYS'))
    throw new SetupError(
      'The backup holds no keys. Set ASSENT_ENCRYPTION_KEYS and ASSENT_SIGNING_KEYS, here and for "assent start".',
    );
  for (const name of [KEYS_FILE, CREDENTIALS_FILE])
    if (attached[name] && !folder.read(name)) folder.write(name, attached[name]);
  return given.withDefaults(await startServers(folder, keysIn(folder), given, defer));
}

export function restore(file: string, { dataDir, namesFolder }: BackupOptions): Promise<void> {
  return withCleanUps(async (defer) => {
    // A failure to read reaches whoever reads on, through the gzip stream.
    const backup = await Backup.open(pipeline(readBytes(file), createGunzip(), () => undefined));
    const { taken_at: takenAt, attached } = backup.contents;
    const given = new Environment(process.env).withDefaults(QUICK_AND_QUIET);
    const folder =
      namesFolder || !given.optional('DATABASE_URL') || !given.optional('NATS_URL')
        ? new DataFolder(dataDir)
        : undefined;
    if (!namesFolder && !attached && folder && given.optional('DATABASE_URL'))
      throw new SetupError('Set NATS_URL too, so that the changes from after the backup can be replayed.');
    const environment = folder ? await prepare(folder, backup.contents, given, defer) : given;
    const log = createLog('restore', environment);
    // Before anything is loaded, since a second try would find the database taken.
    await (await Bus.connect('restore', environment, log)).close();

    await backup.load(environment, await allStorages(), 'consents.organizations', log);
    console.log(`Restored the backup of ${takenAt}.`);
    if (attached && !folder)
      console.log('Its keys were not written anywhere. For "assent start", restore with --data-dir.');
    const { problems, streamEndsAt } = await replay(environment, folder, new Date(takenAt));
    if (problems > 0)
      throw new SetupError(
        `The backup is restored, and Assent can be started. But choices from ${takenAt} on may be missing: see above.`,
      );
    const until = streamEndsAt && streamEndsAt > new Date(takenAt) ? streamEndsAt.toISOString() : takenAt;
    console.log(
      `The stream has no gap up to ${until}. A later choice is missing only if the database was lost before it reached the stream.`,
    );
  });
}
