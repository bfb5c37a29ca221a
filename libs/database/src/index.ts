export * from './data-source';
export * from './database.module';
export * from './migrate';
export * from './pages';
export * from './reseal';
export * from './transaction';
export * from './uuid';
