import { createRequire } from 'node:module';

/** The built library, loaded by Node itself. */
export const testStack = () => createRequire(import.meta.url)('../../../../dist/libs/dev/test-stack/src/index.js');
