// How a status lies in its user's row. Queries elsewhere name these columns through this file, and never look inside.
import type { LongColumns } from '@assent/database';
import { choicesIn } from './choices-column.rules';
import type { Entry } from './ledger.rules';
import { Status } from './status.rules';

export interface StoredStatus {
  status: string | null;
  /** Without them, the status can be shown and nothing else. */
  stamps?: string | null;
  /** Stands in for both, until the user's first write since the first release. */
  ledger: Entry[] | null;
}

export type StoredUser<User> = Omit<User, 'status'> & StoredStatus;

export const STATUS_COLUMNS = 'status, stamps, ledger';

/** What those columns weigh on the wire. The first two are measured without being read. */
export const STATUS_BYTES =
  '(coalesce(octet_length(status), octet_length(ledger::text), 0) + coalesce(octet_length(stamps), 0))';

/** `STATUS_COLUMNS`, with nulls where the condition fails. */
export const statusIf = (condition: string): string =>
  STATUS_COLUMNS.replace(/\w+/g, (name) => `CASE WHEN ${condition} THEN ${name} END AS ${name}`);

/** `STATUS_COLUMNS`, with the stamps only where the condition holds. */
export const statusStampedIf = (condition: string): string =>
  `status, CASE WHEN ${condition} THEN stamps END AS stamps, ledger`;

/** A status that holds the profile alone, which is its first section. */
export const PROFILE_ALONE = 'split_part(status, chr(2), 1)';

export function statusIn({ status, stamps, ledger }: StoredStatus): Status {
  return status === null ? Status.of(ledger ?? []) : Status.read(status, stamps);
}

export function withStatus<User>(row: StoredUser<User>): User {
  return Object.assign(row, { status: statusIn(row), ledger: null }) as User;
}

/** The long columns to write. */
export function longColumnsOf(statuses: Status[]): LongColumns {
  return {
    status: ['text', statuses.map((status) => status.storedJson)],
    stamps: ['text', statuses.map((status) => status.storedStamps)],
    choices: ['jsonb', statuses.map((status) => JSON.stringify(choicesIn(status)))],
  };
}

/** What goes with them. `entries` is the user's count of history entries, as this write leaves it. */
export const shortColumnsOf = (entries: number): object => ({ ledger: null, choices_entries: entries });

/** An older replica adds to a user's history and leaves `choices` behind. Until our next write, their status answers. */
export const HAS_CHOICES = 'coalesce(choices_entries = entries, false)';
