export * from './cells';
export * from './table';
export * from './write';
