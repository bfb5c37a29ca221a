export * from './bus';
export * from './bus.module';
export * from './changes/change-publisher';
export * from './changes/change-reader';
export * from './context';
export * from './handles';
export * from './start-bus-service';
export * from './warnings';
