import type { JsonRecord } from '@assent/validation';

/** A user as the source shows them, with their status under one regulation. */
export interface SourceUser {
  user: JsonRecord;
  regulation: string;
  /** Under any regulation. Missing if they have been copied under another. */
  events?: JsonRecord[];
}

export interface Page {
  users: SourceUser[];
  /** Where to resume once these are stored. */
  next: object;
}

/** Where an organization is copied from. */
export interface Source {
  /** `from` is the `next` of a page that an earlier run has stored. */
  pages(from?: object): AsyncIterable<Page>;
  /** Each user's latest status, read afresh. */
  statuses(): AsyncIterable<SourceUser[]>;
  /** As a data URI, if the source has the file. */
  proof(id: string): Promise<string | undefined>;
}

/** Names something that could not be copied. The run goes on, and ends with the exit code 1. */
export type Complain = (what: string, error: unknown) => void;
