export default async function stopPostgres() {
  const { sharedPostgres } = globalThis;
  globalThis.sharedPostgres = undefined;
  await sharedPostgres?.stop();
}
