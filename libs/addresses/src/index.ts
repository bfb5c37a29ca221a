export * from './address';
export * from './typed';
