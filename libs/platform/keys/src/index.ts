export * from './key-ring';
export * from './link-tokens';
export * from './tokens';
export * from './vault';
