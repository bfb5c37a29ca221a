import type { HistoryEntry, Person, WordingReference } from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import type { Catalogue } from '../catalogue/catalogue.rules';
import type { Entry } from '../status/ledger.rules';
import { pack } from '../packed-text/packed.rules';
import type { EventRecord, Standing, UserRecord } from '../users/records.rules';
import { sha256 } from '../log/merkle.rules';
import { type ChangeGroup, changesBetween } from './status-changes.rules';

/**
 * An entry as it is committed to the log. A user's entries alone give their events and their status again.
 * Receipts hold this format: extend it, but never change it.
 */
export interface LoggedEntry extends Omit<HistoryEntry, 'claimed_at' | 'changes' | 'wording' | 'merged_user'> {
  /** Counts the entries of `user.id`, and those that merges brought them, so that a gap shows. */
  sequence: number;
  /** With `effective_at`, the event's rank. */
  arrival?: number;
  /** What was written to the profile directly. */
  edits?: Entry[];
  /** `offset` is what the arrivals of their events move up by. */
  merged_user?: Person & { entries: number; offset: number };
  changes: ChangeGroup[];
  wording?: WordingReference[];
}

/** Who wrote, and how. It is the same for all entries of one write. */
export type Authorship = Pick<
  LoggedEntry,
  'actor' | 'integrations_disabled' | 'before_upgrade' | 'unexplained' | 'logged_at'
>;

export interface Details extends Pick<
  LoggedEntry,
  'previous_event' | 'previous_organization_user_id' | 'merged_user' | 'edits'
> {
  /** With its text, if the caller has that already. */
  record?: EventRecord & { json?: string; packed?: string };
}

/** An entry's JSON lacks its authorship and its closing brace so far. */
export interface NewEntry {
  userRef: string;
  sequence: number;
  receivedAt: string;
  json: string;
  packed: string;
}

/** The data of an entry's leaf. Without the salt it says nothing about the entry. */
export function commitmentOf(salt: Buffer, entry: string): Buffer {
  return sha256(salt, Buffer.from(entry));
}

function wordingOf({ consents }: ConsentEvent, catalogue: Catalogue | undefined): WordingReference[] | undefined {
  const references: WordingReference[] = [];
  for (const { id, version, language } of (catalogue && consents.purposes) ?? []) {
    const found = version == null ? undefined : catalogue?.wordingOf(id, version);
    if (found) references.push({ id, purpose_id: found.purposeId, version: found.version, hash: found.hash, language });
  }
  return references.length > 0 ? references : undefined;
}

/** The entries of one write to one user. */
export class Journal {
  readonly entries: NewEntry[] = [];

  constructor(private noted: Standing) {}

  /** Call it once `user` shows what happened. It counts the entry on them. */
  note(type: LoggedEntry['type'], user: UserRecord, at: string, details: Details = {}): void {
    const { id, organization_user_id, status, catalogue } = user;
    const { record } = details;
    const sequence = ++user.entries;
    const head = JSON.stringify({
      type,
      sequence,
      received_at: at,
      user: { id, organization_user_id },
      effective_at: record && record.effective_at && record.effective_at.toISOString(),
      arrival: record?.arrival,
      wording: record && wordingOf(record.content, catalogue),
      previous_event: details.previous_event,
      previous_organization_user_id: details.previous_organization_user_id,
      merged_user: details.merged_user,
      edits: details.edits,
      changes: changesBetween(this.noted, user),
    }).slice(0, -1);
    this.noted = { status: status.copy(), catalogue };

    const event = record ? (record.json ?? JSON.stringify(record.content)) : '';
    const [packedHead, packedEvent] = [pack(head), record?.packed ?? pack(event)];
    const between = record ? ',"event":' : '';
    const json = head + between + event;
    // Most entries have nothing to pack, and one text is quicker to send than two that are alike.
    const packed = packedHead === head && packedEvent === event ? json : packedHead + between + packedEvent;
    this.entries.push({ userRef: user.ref, sequence, receivedAt: at, json, packed });
  }
}

export function typeOfEdit(old: ConsentEvent, edited: ConsentEvent): LoggedEntry['type'] {
  return old.status !== 'confirmed' && edited.status === 'confirmed' ? 'event.confirmed' : 'event.updated';
}
