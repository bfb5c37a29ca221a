export default async function stopSharedStack() {
  await globalThis.sharedStack?.stop();
}
