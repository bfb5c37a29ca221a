export * from './digest';
export * from './link';
export * from './verify';
