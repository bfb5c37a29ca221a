export * from './batcher';
export * from './budget';
export * from './burst';
export * from './turns';
export * from './memory';
export * from './chunks';
