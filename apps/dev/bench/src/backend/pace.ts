import type { Timing } from './load';

export const MODES = ['assent start', 'one process per service'] as const;
export type Mode = (typeof MODES)[number];

/** How much a run measures, and for how long. */
export interface Pace extends Timing {
  /** The ways of running Assent in which each of these two parts is measured. */
  modes: Record<'rates' | 'memory', readonly Mode[]>;
  /** For a measurement that is one stretch of load rather than rounds. */
  stretchSeconds: number;
  /** Of each kind, where wide users are set against narrow ones. */
  wideUsers: number;
  /** Events whose deliveries wait, at the larger backlog. */
  backlogEvents: number;
  /** In the larger database, and in each long history there. */
  storedEvents: number;
  longHistory: number;
  /** Where audiences are checked, downloaded and counted. */
  audienceUsers: number;
}

const ONE_PROCESS: Mode[] = ['assent start'];
const SMALL = { wideUsers: 500, backlogEvents: 5000, storedEvents: 50_000, longHistory: 500 };

export const PACES = {
  usual: {
    modes: { rates: ONE_PROCESS, memory: MODES },
    warmUpSeconds: 3,
    roundSeconds: 2,
    rounds: 3,
    stretchSeconds: 4,
    wideUsers: 2000,
    backlogEvents: 25_000,
    storedEvents: 200_000,
    longHistory: 10_000,
    audienceUsers: 1_000_000,
  },
  /** Steadier figures, on a million events. */
  long: {
    modes: { rates: MODES, memory: MODES },
    warmUpSeconds: 6,
    roundSeconds: 3,
    rounds: 5,
    stretchSeconds: 10,
    wideUsers: 5000,
    backlogEvents: 50_000,
    storedEvents: 1_000_000,
    longHistory: 10_000,
    audienceUsers: 1_000_000,
  },
  /** For trying a change, on one part. */
  tune: {
    modes: { rates: ONE_PROCESS, memory: ONE_PROCESS },
    warmUpSeconds: 2,
    roundSeconds: 1,
    rounds: 3,
    stretchSeconds: 3,
    audienceUsers: 200_000,
    ...SMALL,
  },
  /** Only shows that the benchmark works. */
  quick: {
    modes: { rates: MODES, memory: MODES },
    warmUpSeconds: 1,
    roundSeconds: 1,
    rounds: 1,
    stretchSeconds: 3,
    audienceUsers: 20_000,
    ...SMALL,
  },
} satisfies Record<string, Pace>;

/** For a ratio that is near its floor. Single rounds differ by a fifth, which the median of three does not even out. */
export const steadied = (timing: Timing): Timing => ({ ...timing, rounds: timing.rounds * 3 });
