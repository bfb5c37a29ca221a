import type { ImportOptions, ImportQuestion } from '@assent/contracts';
import { AssentError } from '@assent/errors';

/** Something that would be a guess, and that an option settles. The console asks for it, and the command names its flag. */
export class Unclear extends AssentError {
  constructor(
    cause: string,
    readonly option: keyof ImportOptions,
    /** For the command. */
    readonly advice: string,
    readonly about?: string,
  ) {
    super('BadRequest', cause);
  }

  get question(): ImportQuestion {
    return { text: this.message, option: this.option, about: this.about, blocks: this instanceof UnclearFile };
  }
}

/** It is about the whole file, so nothing can be stored. Its cause and its advice are sentences. */
export class UnclearFile extends Unclear {}
