import { testStack } from './built.mjs';

export default async function startPostgres() {
  globalThis.sharedPostgres = await testStack().startSharedPostgres();
}
