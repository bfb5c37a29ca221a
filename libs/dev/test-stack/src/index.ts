export * from './api';
export * from './assent-process';
export * from './cluster';
export * from './receiver';
export * from './stack';
export * from './wait-for';
