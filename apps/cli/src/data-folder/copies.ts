// A copy of a data folder has the stream as it was then, and looks whole. Only the file system knows that it is a copy.
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import type { DataFolder } from '@assent/embedded';

/** It lies with the stream, so that it is copied whenever that is. */
const PLACE_FILE = 'nats/place.json';
/** Never written again, so its number and its time of birth tell it from any copy. */
const WITNESS_FILE = 'nats/witness';

interface Place {
  identity: string;
  /** When it was found to be a copy, until a backup is taken of it. */
  copy_noticed_at?: string;
}

/** Call it before NATS starts. */
export function notePlace(folder: DataFolder): void {
  mkdirSync(folder.file('nats'), { recursive: true, mode: 0o700 });
  if (!existsSync(folder.file(WITNESS_FILE))) writeFileSync(folder.file(WITNESS_FILE), '');
  const { ino, birthtimeNs } = statSync(folder.file(WITNESS_FILE), { bigint: true });
  const [identity, old] = [`${ino} ${birthtimeNs}`, folder.read<Place>(PLACE_FILE)];
  if (old?.identity !== identity)
    folder.write(PLACE_FILE, { identity, copy_noticed_at: old && new Date().toISOString() });
}

export function copyWarning(folder: DataFolder): string | undefined {
  if (!folder.read<Place>(PLACE_FILE)?.copy_noticed_at) return undefined;
  return `${folder.path} is a copy, stream and all. Choices that the original took after it was copied are not here. If there were none, "assent backup" ends this warning.`;
}

export function acceptCopy(folder: DataFolder): void {
  const place = folder.read<Place>(PLACE_FILE);
  if (place?.copy_noticed_at) folder.write(PLACE_FILE, { identity: place.identity });
}
