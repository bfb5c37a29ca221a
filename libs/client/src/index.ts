export { AssentClient, createClient } from './client';
export { AssentApiError } from './error';
export type { components, operations, paths } from './schema';
export type * from './types';
export { WebhookVerificationError, verifyWebhook } from './webhook';
export type { AudienceRow } from './audience';
