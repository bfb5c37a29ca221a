export const warningsIn = ({ headers }: Response): string[] => headers.get('assent-warning')?.match(/[^\s,]+/g) ?? [];

/** What `Assent-Warning` has said since each route was last asked. So a warning goes once its request is put right. */
export class WarningLog {
  codes: string[] = [];
  private readonly byRoute = new Map<string, string[]>();
  private readonly listeners = new Set<() => void>();

  asked(route: string): void {
    if (this.byRoute.delete(route)) this.publish();
  }

  /** It adds, since a page may ask one route several things at once. */
  answered(route: string, codes: string[]): void {
    if (codes.length === 0) return;
    this.byRoute.set(route, [...(this.byRoute.get(route) ?? []), ...codes]);
    this.publish();
  }

  readonly clear = (): void => {
    this.byRoute.clear();
    this.publish();
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  private publish(): void {
    this.codes = [...new Set([...this.byRoute.values()].flat())];
    for (const listener of this.listeners) listener();
  }
}
