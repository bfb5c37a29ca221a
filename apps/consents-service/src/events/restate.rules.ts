import { type Assignment, consentsOf, inEventSizedParts } from '@assent/choices';
import { shownOf } from '../catalogue/shown-purposes.rules';
import { withWordingOf } from '../catalogue/wording.rules';
import type { Status } from '../status/status.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { addEvent } from './add-event.rules';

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
  for (const part of inEventSizedParts(choices)) {
    const consents = withWordingOf(consentsOf(part), (id) => shownOf(wordedAs, regulation, id), null);
    addEvent(draft, { regulation, created_at: new Date(atMs).toISOString(), consents, source: { type: source } });
  }
}
