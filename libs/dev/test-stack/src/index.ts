export * from './api';
export * from './assent-process';
export * from './cluster';
export * from './description';
export * from './forwarder';
export * from './load-built';
export * from './mail-server';
export * from './mail-tools';
export * from './postgres-pair';
export * from './receiver';
export * from './shared-postgres';
export * from './sql';
export * from './stack';
export * from './times';
export * from './wait-for';
// A test's own copy of the bus library would not know the warnings that `connectBus` has received.
export { warningsOf } from '@assent/bus';
