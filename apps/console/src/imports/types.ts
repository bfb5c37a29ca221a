import type { Schemas } from '@assent/client';

export type Import = Schemas['Import'];
export type Options = Schemas['ImportOptions'];
export type Preview = Schemas['ImportPreview'];
export type Question = Schemas['ImportQuestion'];
export type UndoPreview = Schemas['UndoPreview'];

/** Has the file read again with other options. */
export type Reread = (patch: Options) => Promise<void>;
