export interface Queued {
  organizationId: string;
  /** The writes of one line go in the order in which they came. */
  lineName: string;
  /** It gets a transaction to itself. */
  isAlone: boolean;
  queuedAtMs: number;
}

/** One user's waiting writes. While it is not ready, it is either in a transaction or resting. */
export interface Line<Job> {
  name: string;
  organizationId: string;
  jobs: Job[];
  readyAtMs: number;
  /** How many turns in a row it found its user locked. */
  busyTurns: number;
}

export interface Turn<Job> {
  line: Line<Job>;
  jobs: Job[];
}

/** Who goes next: organizations take turns, and so do the users of each. A long queue delays only those who are in it. */
export class WaitingLines<Job extends Queued> {
  private readonly lines = new Map<string, Line<Job>>();
  private readonly counts = new Map<string, number>();
  /** By organization, each in the order in which they became ready. */
  private readonly ready = { shared: new Map<string, Set<Line<Job>>>(), alone: new Map<string, Set<Line<Job>>>() };

  /** How many lines could join a shared transaction now. */
  get sharedCount(): number {
    let count = 0;
    for (const lines of this.ready.shared.values()) count += lines.size;
    return count;
  }

  add(job: Job): void {
    const { organizationId, lineName: name } = job;
    this.count(organizationId, 1);
    const line = this.lines.get(name);
    if (line) return void line.jobs.push(job);
    const opened = { name, organizationId, jobs: [job], readyAtMs: 0, busyTurns: 0 };
    this.lines.set(name, opened);
    this.release(opened, job.queuedAtMs);
  }

  /** The write that a new one would stand behind, unless a transaction has taken it. */
  lastIn(lineName: string): Job | undefined {
    return this.lines.get(lineName)?.jobs.at(-1);
  }

  /** How many writes wait before this one in its organization and in its line, and how long the first of each has. */
  ahead({
    organizationId,
    lineName,
    queuedAtMs: nowMs,
  }: Job): Record<'organization' | 'line', { count: number; waitMs: number }> {
    const firsts = [this.ready.shared, this.ready.alone].map(
      (ready) => ready.get(organizationId)?.values().next().value,
    );
    const jobs = this.lines.get(lineName)?.jobs;
    return {
      organization: {
        count: this.counts.get(organizationId) ?? 0,
        waitMs: nowMs - Math.min(...firsts.map((line) => line?.readyAtMs ?? nowMs)),
      },
      line: { count: jobs?.length ?? 0, waitMs: nowMs - (jobs?.[0]?.queuedAtMs ?? nowMs) },
    };
  }

  takeShared(maxJobs: number, maxPerLine: number): Turn<Job>[] {
    const turns: Turn<Job>[] = [];
    for (let room = maxJobs; room > 0;) {
      const line = next(this.ready.shared, () => true);
      if (!line) break;
      const most = Math.min(room, maxPerLine, line.jobs.length);
      let count = 1;
      while (count < most && !line.jobs[count]?.isAlone) count++;
      turns.push(this.turn(line, count));
      room -= count;
    }
    return turns;
  }

  takeAlone(mayGo: (organizationId: string) => boolean): Turn<Job> | undefined {
    const line = next(this.ready.alone, mayGo);
    return line && this.turn(line, 1);
  }

  /** Puts writes that were not done back at the head of their line. */
  putBack(line: Line<Job>, jobs: Job[]): void {
    line.jobs.unshift(...jobs);
    this.count(line.organizationId, jobs.length);
  }

  /** Ends a line's turn or its rest. */
  release(line: Line<Job>, nowMs: number): void {
    const [first] = line.jobs;
    if (!first) return void this.lines.delete(line.name);
    line.readyAtMs = nowMs;
    const ready = this.ready[first.isAlone ? 'alone' : 'shared'];
    ready.set(line.organizationId, (ready.get(line.organizationId) ?? new Set<Line<Job>>()).add(line));
  }

  private turn(line: Line<Job>, count: number): Turn<Job> {
    this.count(line.organizationId, -count);
    return { line, jobs: line.jobs.splice(0, count) };
  }

  private count(organizationId: string, change: number): void {
    const count = (this.counts.get(organizationId) ?? 0) + change;
    if (count > 0) this.counts.set(organizationId, count);
    else this.counts.delete(organizationId);
  }
}

/** The first line of the first organization that may go, which then moves to the back. */
function next<L>(ready: Map<string, Set<L>>, mayGo: (organizationId: string) => boolean): L | undefined {
  for (const [organizationId, lines] of ready) {
    if (!mayGo(organizationId)) continue;
    const [line] = lines;
    lines.delete(line as L);
    if (lines.size === 0 || ready.size > 1) ready.delete(organizationId);
    if (lines.size > 0) ready.set(organizationId, lines);
    return line;
  }
  return undefined;
}
