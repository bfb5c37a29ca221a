import { Api, eventWith } from '@assent/test-stack';
import type { Installation } from './installation';
import { type Measurement, type Workload, load } from './load';

/** Enough that one slow answer does not hold up the writes that are due after it. */
const CONNECTIONS = 100;
const WRITES_PER_SECOND = 50;
const USERS = 100;

/** Trouble begins this much later, so that the neighbour meets it on connections that are already open. */
export const HEAD_START_MS = 500;

/** Light, steady writes, which show what somebody else's trouble costs those who have no part in it. */
export class Neighbour {
  private constructor(private readonly writes: Workload) {}

  /** By default in an organization of its own. */
  static async of(assent: Installation, api?: Api): Promise<Neighbour> {
    const writes = assent.events(
      (n) => `neighbour-${n % USERS}`,
      (n) => eventWith({ newsletter: Math.floor(n / USERS) % 2 === 0 }),
      api ?? (await Api.forNewOrganization(assent.server.endpoints)),
    );
    await load(writes, { seconds: 60, count: USERS, connections: CONNECTIONS });
    return new Neighbour(writes);
  }

  /** Writes until `trouble` is over. */
  during(trouble: Promise<unknown>): Promise<Measurement> {
    return load(this.writes, { seconds: 120, until: trouble, connections: CONNECTIONS, perSecond: WRITES_PER_SECOND });
  }
}
