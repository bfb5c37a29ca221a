import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that holds `package.json`, in a checkout and in an installed package alike. */
function packageRoot(from: string): string {
  return existsSync(join(from, 'package.json')) || dirname(from) === from ? from : packageRoot(dirname(from));
}

export const PACKAGE_ROOT = packageRoot(__dirname);

export const VERSION = (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
  .version;

export const OLDEST_NATS_VERSION = '2.10.23';

/** `text` holds a version, as in "nats-server: v2.14.0". */
export function isAtLeast(text: string, oldest: string): boolean {
  const version = /\d+\.\d+\.\d+/.exec(text)?.[0] ?? '0';
  return version.localeCompare(oldest, 'en', { numeric: true }) >= 0;
}
