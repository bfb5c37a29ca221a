export * from './operations-server';
export * from './readiness';
