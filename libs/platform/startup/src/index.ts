export * from './service';
export * from './version';
export * from './wait-for-dependency';
