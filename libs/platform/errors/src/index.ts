export * from './assent-error';
export * from './outage';
export * from './setup-error';
