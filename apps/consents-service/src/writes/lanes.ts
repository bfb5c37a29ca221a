export interface Queued {
  organizationId: string;
  /** The writes of one lane go in the order in which they came. */
  laneName: string;
  /** It gets a transaction to itself. */
  isAlone: boolean;
  queuedAtMs: number;
}

/** One user's waiting writes. While it is not ready, it is either in a transaction or resting. */
export interface Lane<Job> {
  name: string;
  organizationId: string;
  jobs: Job[];
  readyAtMs: number;
  /** How many turns in a row it found its user locked. */
  busyTurns: number;
}

export interface Turn<Job> {
  lane: Lane<Job>;
  jobs: Job[];
}

/** Who goes next: organizations take turns, and so do the users of each. A long queue delays only those who are in it. */
export class Lanes<Job extends Queued> {
  private readonly lanes = new Map<string, Lane<Job>>();
  private readonly counts = new Map<string, number>();
  /** By organization, each in the order in which they became ready. */
  private readonly ready = { shared: new Map<string, Set<Lane<Job>>>(), alone: new Map<string, Set<Lane<Job>>>() };

  /** How many lanes could join a shared transaction now. */
  get sharedCount(): number {
    let count = 0;
    for (const lanes of this.ready.shared.values()) count += lanes.size;
    return count;
  }

  add(job: Job): void {
    const { organizationId, laneName: name } = job;
    this.count(organizationId, 1);
    const lane = this.lanes.get(name);
    if (lane) return void lane.jobs.push(job);
    const opened = { name, organizationId, jobs: [job], readyAtMs: 0, busyTurns: 0 };
    this.lanes.set(name, opened);
    this.release(opened, job.queuedAtMs);
  }

  /** How many writes wait before this one in its organization and in its lane, and how long the first of each has. */
  ahead({
    organizationId,
    laneName,
    queuedAtMs: nowMs,
  }: Job): Record<'organization' | 'lane', { count: number; waitMs: number }> {
    const firsts = [this.ready.shared, this.ready.alone].map(
      (ready) => ready.get(organizationId)?.values().next().value,
    );
    const jobs = this.lanes.get(laneName)?.jobs;
    return {
      organization: {
        count: this.counts.get(organizationId) ?? 0,
        waitMs: nowMs - Math.min(...firsts.map((lane) => lane?.readyAtMs ?? nowMs)),
      },
      lane: { count: jobs?.length ?? 0, waitMs: nowMs - (jobs?.[0]?.queuedAtMs ?? nowMs) },
    };
  }

  takeShared(maxJobs: number, maxPerLane: number): Turn<Job>[] {
    const turns: Turn<Job>[] = [];
    for (let room = maxJobs; room > 0;) {
      const lane = next(this.ready.shared, () => true);
      if (!lane) break;
      const most = Math.min(room, maxPerLane, lane.jobs.length);
      let count = 1;
      while (count < most && !lane.jobs[count]?.isAlone) count++;
      turns.push(this.turn(lane, count));
      room -= count;
    }
    return turns;
  }

  takeAlone(mayGo: (organizationId: string) => boolean): Turn<Job> | undefined {
    const lane = next(this.ready.alone, mayGo);
    return lane && this.turn(lane, 1);
  }

  /** Puts writes that were not done back at the head of their lane. */
  putBack(lane: Lane<Job>, jobs: Job[]): void {
    lane.jobs.unshift(...jobs);
    this.count(lane.organizationId, jobs.length);
  }

  /** Ends a lane's turn or its rest. */
  release(lane: Lane<Job>, nowMs: number): void {
    const [first] = lane.jobs;
    if (!first) return void this.lanes.delete(lane.name);
    lane.readyAtMs = nowMs;
    const ready = this.ready[first.isAlone ? 'alone' : 'shared'];
    ready.set(lane.organizationId, (ready.get(lane.organizationId) ?? new Set<Lane<Job>>()).add(lane));
  }

  private turn(lane: Lane<Job>, count: number): Turn<Job> {
    this.count(lane.organizationId, -count);
    return { lane, jobs: lane.jobs.splice(0, count) };
  }

  private count(organizationId: string, change: number): void {
    const count = (this.counts.get(organizationId) ?? 0) + change;
    if (count > 0) this.counts.set(organizationId, count);
    else this.counts.delete(organizationId);
  }
}

/** The first lane of the first organization that may go, which then moves to the back. */
function next<L>(ready: Map<string, Set<L>>, mayGo: (organizationId: string) => boolean): L | undefined {
  for (const [organizationId, lanes] of ready) {
    if (!mayGo(organizationId)) continue;
    const [lane] = lanes;
    lanes.delete(lane as L);
    if (lanes.size === 0 || ready.size > 1) ready.delete(organizationId);
    if (lanes.size > 0) ready.set(organizationId, lanes);
    return lane;
  }
  return undefined;
}
