import { createRequire } from 'node:module';

/** Several Jest projects ask for it, and one run needs one. */
export default async function startPostgres() {
  const { startSharedPostgres } = createRequire(import.meta.url)('../../../dist/libs/dev/test-stack/src/index.js');
  globalThis.sharedPostgres ??= await startSharedPostgres();
}
