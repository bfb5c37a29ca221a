export * from './consents';
export * from './event';
export * from './fixed-fields';
export * from './regulation';
export * from './user';
