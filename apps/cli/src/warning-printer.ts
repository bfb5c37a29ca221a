import { WARNINGS, type WarningCode } from '@assent/contracts';

/** A slip that a program made is on every line of its file, and would bury the others. */
const SHOWN_OF_EACH = 100;

/** Prints what the API would say in `Assent-Warning`. */
export class WarningPrinter {
  private readonly counts = new Map<WarningCode, number>();

  constructor(private readonly print: (text: string) => void) {}

  add(codes: WarningCode[], line?: number): void {
    for (const code of codes) {
      const count = (this.counts.get(code) ?? 0) + 1;
      this.counts.set(code, count);
      if (count <= SHOWN_OF_EACH) this.print(`${line ? `line ${line}: ` : ''}warning ${code}: ${WARNINGS[code]}`);
    }
  }

  finish(): void {
    for (const [code, count] of this.counts) {
      if (count > SHOWN_OF_EACH)
        this.print(`warning ${code}: ${count} lines in all; the first ${SHOWN_OF_EACH} are named.`);
    }
  }
}
