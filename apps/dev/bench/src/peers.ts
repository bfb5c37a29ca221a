import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** This file runs from `dist/apps/dev/bench/src`, and the peers' manifest stays with the sources. */
export const PEERS_FOLDER = resolve(__dirname, '../../../../../apps/dev/bench/peers');

function modifiedAtMs(file: string): number {
  return statSync(join(PEERS_FOLDER, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

export function installWhenStale(): void {
  if (modifiedAtMs('node_modules/.package-lock.json') >= modifiedAtMs('package-lock.json')) return;
  console.error('Installing the packages to compare against (once)...');
  // Under `npm run`, the environment points npm at the workspace root. The prefix keeps it away from there.
  execFileSync('npm', ['ci', '--prefix', PEERS_FOLDER, '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: PEERS_FOLDER,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/**
 * Loads a package listed in `apps/dev/bench/peers/package.json`, installing it on first use.
 * The caller declares the part of its API that it uses, so the sources type-check without it.
 */
export function loadPeer<Api>(name: string): Api {
  installWhenStale();
  return createRequire(join(PEERS_FOLDER, 'package.json'))(name) as Api;
}
