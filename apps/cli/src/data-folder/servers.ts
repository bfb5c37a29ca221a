import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import {
  type DataFolder,
  EMBEDDED_STORE_BYTES,
  EmbeddedNats,
  EmbeddedPostgres,
  type EmbeddedServer,
  freePort,
} from '@assent/embedded';
import { SetupError, errorMessage } from '@assent/errors';
import { generateKey } from '@assent/keys';
import type { Environment } from '@assent/settings';
import { KEYS_FILE } from '../options';
import { notePlace } from './copies';

export const CREDENTIALS_FILE = 'credentials.json';

export type Defer = (cleanUp: () => unknown) => void;

/** Generated on the first start. Without this file, the stored secrets cannot be read. */
export type Keys = Record<
  'signing_key' | 'encryption_key' | 'postgresql_password' | 'nats_password' | 'organization_id',
  string
>;

export function keysIn(folder: DataFolder): Keys {
  const stored = folder.read<Keys>(KEYS_FILE);
  if (stored) return stored;

  const passwords = { postgresql_password: generateKey(), nats_password: generateKey() };
  const keys = {
    signing_key: generateKey(),
    encryption_key: generateKey(),
    ...passwords,
    organization_id: randomUUID(),
  };
  folder.write(KEYS_FILE, keys);
  return keys;
}

/** A new, empty database would take every opt-out for a stranger's, and would stand in the way of the restore. */
export function assertDatabaseNotLost(folder: DataFolder, given: Environment): void {
  const has = (name: string): boolean => existsSync(folder.file(name));
  if (given.optional('DATABASE_URL') || has('postgresql') || !has('postgresql.log') || !has(CREDENTIALS_FILE)) return;
  throw new SetupError(
    `The database in ${folder.path} is gone. Bring it back with "assent restore <file>", or begin again with another --data-dir.`,
  );
}

/** A server refuses a stream whose limit is past its own. */
function natsStore(environment: Environment): object {
  const streamBytes = Number(environment.optional('ASSENT_STREAM_MAX_BYTES')) || 0;
  return { jetstream: { max_file_store: Math.max(EMBEDDED_STORE_BYTES, Math.ceil(streamBytes * 1.25)) } };
}

async function startEmbedded(label: string, server: EmbeddedServer, defer: Defer): Promise<string> {
  let restart: NodeJS.Timeout | undefined;
  server.onCrash = (): void => {
    console.error(`${label} stopped unexpectedly, and is being restarted. See ${server.logFile}`);
    restart = setTimeout(() => void server.start().catch((error) => console.error(errorMessage(error))), 1000);
  };
  defer(() => {
    clearTimeout(restart);
    return server.stop();
  });
  await server.start();
  return server.url;
}

export async function startPostgres(folder: DataFolder, keys: Keys, defer: Defer): Promise<string> {
  return startEmbedded(
    'PostgreSQL',
    new EmbeddedPostgres(folder.path, await freePort(), keys.postgresql_password),
    defer,
  );
}

/** Starts those that the environment does not name. */
export async function startServers(
  folder: DataFolder,
  keys: Keys,
  given: Environment,
  defer: Defer,
): Promise<{ DATABASE_URL: string; NATS_URL: string }> {
  let [DATABASE_URL, NATS_URL] = [given.optional('DATABASE_URL'), given.optional('NATS_URL')];
  if (!DATABASE_URL) console.log('Starting PostgreSQL...');
  DATABASE_URL ??= await startPostgres(folder, keys, defer);
  if (NATS_URL) return { DATABASE_URL, NATS_URL };

  console.log('Starting NATS...');
  notePlace(folder);
  NATS_URL = await startEmbedded(
    'NATS',
    new EmbeddedNats(folder.path, await freePort(), keys.nats_password, natsStore(given)),
    defer,
  );
  return { DATABASE_URL, NATS_URL };
}

/** For a command that starts servers, and must stop them however it ends. */
export async function withCleanUps<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const cleanUps: (() => unknown)[] = [];
  try {
    return await work((cleanUp) => cleanUps.push(cleanUp));
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
