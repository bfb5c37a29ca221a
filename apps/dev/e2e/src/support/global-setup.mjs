import { createRequire } from 'node:module';

export default async function startSharedStack() {
  const { Stack, neverWaitForDisk } = createRequire(import.meta.url)(
    '../../../../../dist/libs/dev/test-stack/src/index.js',
  );
  // Every test logs in from the same address, and polls for what it waits for. The limits have tests of their own.
  const limits = { ASSENT_RATE_LIMIT_LOGIN: '0', ASSENT_RATE_LIMIT_MANAGEMENT: '0', ASSENT_RATE_LIMIT_DEVICE: '0' };
  globalThis.sharedStack = await Stack.start({
    env: { ...limits, ASSENT_WEBHOOK_TIMEOUT_SECONDS: '3', TZ: 'Asia/Tokyo' },
  });
  await neverWaitForDisk(globalThis.sharedStack.endpoints.DATABASE_URL);
  // For the slow tests of one service.
  process.env.SHARED_POSTGRES ??= globalThis.sharedStack.endpoints.DATABASE_URL;
  process.env.SHARED_DATA_DIR = globalThis.sharedStack.folder.path;
  process.env.SHARED_STACK = JSON.stringify(globalThis.sharedStack.endpoints);
}
