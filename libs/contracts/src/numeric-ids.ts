import type { OrganizationCall } from './call';

/** Purposes and vendors are numbered separately. */
export type NumberedKind = 'purpose' | 'vendor';

/** A tuple, because thousands cross the bus in one reply. */
export type NumericId = [id: string, numericId: number, createdAtMs: number];

/** Without `numericId`, the next free number is given. */
export interface NumberRequest {
  id: string;
  numericId?: number;
}

export interface NumericIdSubjects {
  /** The number of each ID, in the same order. IDs that have none get one. */
  'assent.numeric-ids.assign': OrganizationCall<{ kind: NumberedKind; ids: string[] }, number[]>;
  /** All or nothing. Answers each ID once. */
  'assent.numeric-ids.import': OrganizationCall<{ kind: NumberedKind; requests: NumberRequest[] }, NumericId[]>;
  /** By ascending number. It stops short of `limit` when a reply would be too large. */
  'assent.numeric-ids.list': OrganizationCall<
    { kind: NumberedKind; skip: number; limit: number },
    { total: number; rows: NumericId[] }
  >;
  /** IDs by number, for the numbers that are in use. `null` when they would not fit in a reply. */
  'assent.numeric-ids.names': OrganizationCall<
    { kind: NumberedKind; numbers: number[] },
    Record<number, string> | null
  >;
}
