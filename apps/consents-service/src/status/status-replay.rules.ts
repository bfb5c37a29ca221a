import { applyEvent } from './choices.rules';
import { assertReplayFits } from './limits.rules';
import { Status } from './status.rules';

const COMPACTED_AFTER_CHARACTERS = 2 * 1024 * 1024;

/**
 * Builds a status from many events. An open status keeps all that was ever set, also what has been cleared since, so it
 * is closed now and then, and measured.
 */
export class StatusReplay {
  private characters = 0;

  constructor(public status: Status = new Status()) {}

  /** `characters` is the length of the event's JSON. */
  apply(event: Parameters<typeof applyEvent>[1], characters: number): void {
    applyEvent(this.status, event);
    this.weigh(characters);
  }

  /** For what was set on the status in another way. */
  weigh(characters: number): void {
    if ((this.characters += characters) < COMPACTED_AFTER_CHARACTERS) return;
    this.characters = 0;
    this.status = this.status.copy();
    assertReplayFits(this.status);
  }
}
