export * from './data-folder';
export * from './nats';
export * from './ports';
export * from './postgres';
export * from './server';
