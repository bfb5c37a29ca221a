export * from './fields';
export * from './json';
export * from './json-schema';
export * from './limits';
export * from './parse';
export * from './shape';
export * from './text';
export * from './timestamp';
