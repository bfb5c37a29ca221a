export * from './key-ring';
export * from './tokens';
export * from './vault';
