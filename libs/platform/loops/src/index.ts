export * from './loop';
export * from './supervisor';
export * from './supervisor.module';
export * from './unfinished-work.entity';
export * from './unfinished-work.repository';
