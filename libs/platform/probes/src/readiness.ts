type Check = () => boolean | Promise<unknown>;

/** What a service needs before it should be given work. A check fails by giving `false` or by throwing. */
export class Readiness {
  private readonly checks = new Map<string, Check>();

  require(name: string, check: Check): void {
    this.checks.set(name, check);
  }

  /** The names of the checks that fail now. */
  async failing(): Promise<string[]> {
    const failed: string[] = [];
    for (const [name, check] of this.checks) {
      const result = await Promise.resolve(check()).catch(() => false);
      if (result === false) failed.push(name);
    }
    return failed;
  }
}
