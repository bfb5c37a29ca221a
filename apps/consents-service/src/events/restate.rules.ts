import { type Assignment, consentsOf } from '@assent/choices';
import { shownOf } from '../catalogue/shown-purposes.rules';
import { withWordingOf } from '../catalogue/wording.rules';
import type { Status } from '../status/status.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { addEvent } from './add-event.rules';

/** A status may hold more than one event can. */
const PART_BYTES = 200 * 1024;
const BYTES_AROUND_CHOICE = 80;

export interface Restatement {
  regulation: string;
  choices: Assignment[];
  atMs: number;
  /** Where the wording that the person saw is taken from. */
  wordedAs: Status;
  source: 'merge' | 'repeat' | 'catalogue';
}

/** Records again, in Assent's own name, what a person has withdrawn. */
export function restateWithdrawals(
  draft: UserDraft,
  { regulation, choices, atMs, wordedAs, source }: Restatement,
): void {
  const parts: Assignment[][] = [];
  let bytes = Infinity;
  for (const choice of choices) {
    if (bytes > PART_BYTES) {
      parts.push([]);
      bytes = 0;
    }
    bytes += BYTES_AROUND_CHOICE + Buffer.byteLength(JSON.stringify(choice[0].slice(2)));
    parts.at(-1)?.push(choice);
  }
  for (const part of parts) {
    const consents = withWordingOf(consentsOf(part), (id) => shownOf(wordedAs, regulation, id), null);
    addEvent(draft, { regulation, created_at: new Date(atMs).toISOString(), consents, source: { type: source } });
  }
}
