export { createSyncClient } from './client';
export type * from './types';
