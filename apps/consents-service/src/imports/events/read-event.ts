import { AssentError, invalidField } from '@assent/errors';
import { EventBody, MAX_PROOF_CHARACTERS } from '@assent/event-schema';
import {
  Id,
  type JsonRecord,
  MAX_BODY_BYTES,
  Timestamp,
  isRecord,
  jsonBytes,
  parse,
  readJson,
} from '@assent/validation';
import { LRUCache } from 'lru-cache';
import type { ImportedEvent } from '../../transfer/import-writes';
import { hashOf } from '../content-hash.rules';
import { CLOCK_TOLERANCE_MS } from '../lists/row-dates.rules';

/** An exported line may be somewhat longer than the body that it came from. */
const MAX_EVENT_LENGTH = 2 * MAX_BODY_BYTES;
export const MAX_LINE_LENGTH = MAX_EVENT_LENGTH + MAX_PROOF_CHARACTERS;

class EventLine extends EventBody {
  /** With no date, an old choice would count as made today, and override what its user has chosen since. */
  @Timestamp()
  declare created_at: string;

  @Timestamp({ optional: true })
  effective_at?: string;

  @Id({ optional: true, list: true })
  former_organization_user_ids?: string[];
}

type ReadEvent = ImportedEvent & { formerIds: { id: string; ownerId: string }[] };

function tooLong(): AssentError {
  return new AssentError('BadRequest', 'The event exceeds the limit of 256 KB, or its proofs that of 15 MB.');
}

/** One line of a file: an event, or something that events refer to. */
export function readLine(text: string): JsonRecord {
  if (text.length > MAX_LINE_LENGTH) throw tooLong();
  if (text.includes('\ufffd')) {
    throw new AssentError(
      'BadRequest',
      'The text is not valid UTF-8. Name its encoding, as in --encoding windows-1252.',
    );
  }

  // Files that were joined with `cat` have a byte-order mark in the middle, which `trim` removes.
  const json = readJson(text.trim(), 'The line');
  if (!isRecord(json)) throw new AssentError('BadRequest', 'The line is not a JSON object.');
  if (text.length > MAX_EVENT_LENGTH && jsonBytes({ ...json, proof: null, proofs: null }) > MAX_EVENT_LENGTH)
    throw tooLong();
  return json;
}

/** Reads the lines of one file into events. */
export class EventReader {
  /** How often each content has been seen. Twins have one date, so they stand near each other. */
  private readonly seen = new LRUCache<string, number>({ max: 200_000 });

  read(json: JsonRecord, nowMs: number = Date.now()): ReadEvent {
    const { effective_at, former_organization_user_ids: former = [], ...event } = parse(EventLine, json);
    const ownerId = event.user?.organization_user_id ?? event.organization_user_id ?? '';
    if (former.length > 0 && !ownerId)
      throw invalidField('former_organization_user_ids', 'needs an organization_user_id');
    const effectiveAt = effective_at ?? event.confirmed_at ?? event.created_at;
    if (event.status !== 'pending_approval' && Date.parse(effectiveAt) > nowMs + CLOCK_TOLERANCE_MS) {
      throw invalidField(
        effective_at ? 'effective_at' : event.confirmed_at ? 'confirmed_at' : 'created_at',
        'is in the future',
      );
    }
    // Empty lists stay out of the ID, so that a file that was imported by an older release is still recognized.
    for (const name of ['proofs', 'proofs_id'] as const) if (event[name]?.length === 0) delete event[name];
    event.id ??= this.idFor({ ...event, effective_at });
    const history = { effectiveAt, updatedAt: event.updated_at ?? event.created_at };
    return { event, history, formerIds: former.map((id) => ({ id, ownerId })) };
  }

  /** The same on every run, so that a second run stores nothing. A grant, a refusal and the same grant again are three. */
  private idFor(content: object): string {
    const hash = hashOf(content);
    const count = (this.seen.get(hash) ?? 0) + 1;
    this.seen.set(hash, count);
    return `import-${hash}-${count}`;
  }
}
