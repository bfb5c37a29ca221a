export * from './batcher';
export * from './burst';
export * from './turns';
export * from './memory';
