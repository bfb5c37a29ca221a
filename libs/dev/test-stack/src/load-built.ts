import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';

export { PACKAGE_ROOT };

/** A module of the build, by its path under `dist`. Jest's worker loads it once, and not for each test file. */
export function loadBuilt(path: string): unknown {
  return createRequire(__filename)(join(PACKAGE_ROOT, 'dist', path));
}
