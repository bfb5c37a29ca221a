/** A turn that takes longer is waiting rather than working. If the next waited too, a busy server would starve both. */
const PATIENCE_MS = 15;

/** Runs heavy work one piece at a time, with a rest after each, so that it takes only a share of the machine. */
export class Pacer {
  private next: Promise<void> = Promise.resolve();

  run<Result>(restMs: number, work: () => Promise<Result>): Promise<Result> {
    const turn = this.next;
    const result = turn.then(work);
    this.next = turn.then(
      () =>
        new Promise((resolve) => {
          const patience = setTimeout(resolve, PATIENCE_MS);
          const rest = (): void => {
            clearTimeout(patience);
            if (restMs < 1) resolve();
            else setTimeout(resolve, restMs);
          };
          result.then(rest, rest);
        }),
    );
    return result;
  }
}
