import { AssentError } from '@assent/errors';
import { MAX_BODY_BYTES } from '@assent/validation';
import { unpackedBytes } from '../packed-text/packed.rules';
import { WORDING } from './choices.rules';
import type { Status } from './status.rules';

/*
 * Together these keep every change within NATS's 1 MB: the largest is `user.updated`, with an event and two statuses,
 * or `event.updated`, with an event three times.
 */

/** A full body, plus the fields that Assent adds. */
const MAX_EVENT_BYTES = MAX_BODY_BYTES + 8192;
/** With a catalogue, an event has this much more for the version and language of its choices. */
const WORDING_ROOM = 16 * 1024;
/** What wording and expiry may add to a status: in a change, which holds two, and in an answer. */
export const SHOWN_ROOM = { change: 24 * 1024, answer: 640 * 1024 };
/** A write that withdraws something may take a full status this far past its limit, a little at a time. */
const WITHDRAWAL_ROOM = { total: 64 * 1024, perWrite: 4096 };
/** Cleared values take no room in a status, but each is remembered, and read again by a write to its section. */
const MAX_STAMP_BYTES = 8 * 1024 * 1024;
/** The last direct edit of each value is kept, also once an event has replaced it: that event may be deleted. */
export const MAX_EDITS_BYTES = MAX_STAMP_BYTES;
/** Each regulation that a write changes gets a message of its own, with the whole profile before and after. */
const MAX_REPEATED_BYTES = 16 * 1024 * 1024;

export class TooLarge extends AssentError {
  constructor(message: string) {
    super('BadRequest', message);
  }
}

export function eventFits(json: string, hasCatalogue = false): boolean {
  return Buffer.byteLength(json) <= MAX_EVENT_BYTES + (hasCatalogue ? WORDING_ROOM : 0);
}

export function assertEventFits(json: string, hasCatalogue = false): void {
  if (!eventFits(json, hasCatalogue)) throw new TooLarge('The event would exceed the limit of 256 KB.');
}

/** A status that is past a limit may stay there: changing a choice weighs nothing, so a refusal always fits. */
export function assertStatusFits(before: Status, after: Status, withdraws: () => boolean): void {
  const { weight, stampBytes } = after;
  if (weight > MAX_BODY_BYTES && weight > before.weight) {
    const hasRoom =
      weight <= MAX_BODY_BYTES + WITHDRAWAL_ROOM.total && weight <= before.weight + WITHDRAWAL_ROOM.perWrite;
    if (!hasRoom || !withdraws())
      throw new TooLarge("The user's status with its metadata would exceed the limit of 256 KB.");
  }
  if (stampBytes <= MAX_STAMP_BYTES) return;
  // Stamps themselves grow by a digit now and then, which must not count.
  const valuesOf = (status: Status): number =>
    status.entries().reduce((sum, [path]) => sum + (path[3] === WORDING ? 0 : path.join().length), 0);
  if (valuesOf(after) - valuesOf(before) > (withdraws() ? WITHDRAWAL_ROOM.perWrite : 0)) {
    throw new TooLarge('The values that the user has ever had, cleared ones included, would exceed the limit of 8 MB.');
  }
}

export const tooManyEdits = (): TooLarge =>
  new TooLarge("What has been written to the user's profile directly would exceed the limit of 8 MB.");

export function assertEditsFit(before: string, after: string): void {
  if (after.length > before.length && Buffer.byteLength(after) > MAX_EDITS_BYTES) throw tooManyEdits();
}

/** Only a merge or a deletion of many events changes several regulations at once. */
export function assertChangesFit(regulations: number, before: Status, after: Status): void {
  if (regulations < 2) return;
  const repeated = [before, after].map(
    (status) => unpackedBytes(status.profileJson) + status.regulations.join().length,
  );
  if (regulations * repeated.reduce((a, b) => a + b) > MAX_REPEATED_BYTES)
    throw new TooLarge(`The webhooks for ${regulations} regulations at once would exceed the limit of 16 MB.`);
}

/** Without the events that cleared them, a user's values can add up to far more than any status has held. */
export function assertReplayFits({ stampBytes }: Status): void {
  if (stampBytes > MAX_STAMP_BYTES * 1.25)
    throw new TooLarge("Applied again, the user's events would exceed the limit of 8 MB on their values.");
}
