// What the `assent` command takes to run an import in its own process, with nothing but the database.
export { hashOf } from './content-hash.rules';
export * from './didomi/choices';
export * from './didomi/copy-users';
export type * from './didomi/source';
export { knownFields, nameOfUser, timeIn } from './didomi/translate';
export { EventsImport } from './events/events-import';
export { linesOf } from './events/lines';
export { deleteData, rowsAfter } from './import-data.repository';
export type { Job } from './job';
export type { ImportFile } from './lists/files';
export { Pace } from '../writes/pace';
