export { createSyncClient } from './client';
export { startConsentMode } from './google';
export type * from './types';
