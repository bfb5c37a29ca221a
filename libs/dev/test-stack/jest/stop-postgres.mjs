export default async function stopPostgres() {
  await globalThis.sharedPostgres?.stop();
}
