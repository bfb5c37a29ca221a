export * from './key-ring';
export * from './link-tokens';
export * from './short-links';
export * from './tokens';
export * from './vault';
