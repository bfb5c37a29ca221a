import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type Contents, dump } from '@assent/database';
import { DataFolder } from '@assent/embedded';
import { SetupError, errorCode, errorMessage, isOutage } from '@assent/errors';
import { Environment } from '@assent/settings';
import { acceptCopy } from '../data-folder/copies';
import { CREDENTIALS_FILE, type Defer, type Keys, startPostgres, withCleanUps } from '../data-folder/servers';
import { KEYS_FILE, RUNNING_FILE } from '../options';
import { allStorages } from '../services';
import type { BackupOptions } from './backup-options';

const WITH_KEYS =
  'It holds the keys too, and the first API key: guard it like a password. Keys that you set in the environment are not in it.';
const WITHOUT_KEYS =
  'It holds no keys. Keep ASSENT_ENCRYPTION_KEYS and ASSENT_SIGNING_KEYS apart from it: a restore needs them.';

/** The folder's own database, which is started for the backup if Assent is not running. */
async function databaseOf(folder: DataFolder, defer: Defer): Promise<string> {
  const keys = folder.read<Keys>(KEYS_FILE);
  if (!keys) throw new SetupError(`${folder.path} holds no Assent. Name its --data-dir, or set DATABASE_URL.`);
  const running = folder.read<{ DATABASE_URL: string }>(RUNNING_FILE);
  const isStopped = await folder.claim().then(
    () => true,
    () => false,
  );
  if (running && !isStopped) return running.DATABASE_URL;
  if (!isStopped) throw new SetupError('Assent is just starting. Run the command again.');
  if (!existsSync(folder.file('postgresql')))
    throw new SetupError(`${folder.path} holds no database. If it is elsewhere, set DATABASE_URL.`);
  return startPostgres(folder, keys, defer);
}

function filesOf(folder: DataFolder): Contents['attached'] {
  const files = [KEYS_FILE, CREDENTIALS_FILE].map((name) => [name, folder.read<object>(name)] as const);
  return files[0]?.[1] && (Object.fromEntries(files) as Contents['attached']);
}

/** Under another name until it is whole and on the disk, so that a failed backup never replaces a good one. */
async function write(file: string, frames: AsyncIterable<Buffer>): Promise<void> {
  const gzip = createGzip({ level: 3 });
  if (file === '-') return pipeline(frames, gzip, process.stdout, { end: false });
  const draft = `${file}.${process.pid}.draft`;
  try {
    await pipeline(frames, gzip, createWriteStream(draft, { mode: 0o600, flags: 'wx', flush: true }));
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    const isOfFile =
      ['open', 'write', 'rename', 'fsync'].includes((error as NodeJS.ErrnoException).syscall ?? '') && !isOutage(error);
    throw isOfFile ? new SetupError(`Cannot write ${file} (${errorCode(error)}).`) : error;
  }
}

export function backUp(file: string, { dataDir, namesFolder }: BackupOptions): Promise<void> {
  return withCleanUps(async (defer) => {
    const [folder, given] = [new DataFolder(dataDir), new Environment(process.env)];
    const outside = given.optional('DATABASE_URL');
    const isFolders =
      !outside || namesFolder || folder.read<{ DATABASE_URL: string }>(RUNNING_FILE)?.DATABASE_URL === outside;
    const attached = isFolders ? filesOf(folder) : undefined;
    const environment = given.withDefaults({ DATABASE_URL: outside ?? (await databaseOf(folder, defer)) });

    let takenAt = '';
    const schemas = (await allStorages()).map(({ schema }) => schema);
    await write(file, dump(environment, schemas, { attached, onBegun: ({ taken_at }) => (takenAt = taken_at) })).catch(
      (error: unknown) => {
        throw isOutage(error)
          ? new SetupError(`Cannot reach the database (${errorMessage(error)}). Nothing was backed up.`)
          : error;
      },
    );
    if (attached) acceptCopy(folder);
    (file === '-' ? console.error : console.log)(
      `Backed up everything as of ${takenAt}.\n${attached ? WITH_KEYS : WITHOUT_KEYS}`,
    );
  });
}
