import { Regulation } from '@assent/event-schema';
import { Flag, Id, Nested, OneOf, Shape, Text, WholeNumber } from '@assent/validation';
import { LEAVING_REASONS, type LeavingReason } from './link-results';

export interface StatsRange {
  regulation: string;
  purpose?: string;
  /** Default: UTC. */
  timezone?: string;
  /** Days in that zone, as `2026-03-01`. Both are included. */
  from: string;
  to: string;
}

export class Movement {
  @WholeNumber({ description: 'How often someone said yes whose grant did not stand already.' })
  grants!: number;

  @WholeNumber({ description: 'How often someone said no who had not already, or cleared a grant.' })
  withdrawals!: number;

  @WholeNumber({ description: 'Those of the withdrawals that followed no grant.' })
  first_refusals!: number;
}

const MOVED = { grants: 12, withdrawals: 3, first_refusals: 1 };
const DAY = { date: '2026-03-01', ...MOVED };
const SOURCE = { source: 'api', ...MOVED };
const REASON = { reason: 'too_many', withdrawals: 2 };
const PURPOSE = {
  purpose: 'newsletter',
  names: ['newsletter'],
  granted: 840,
  refused: 61,
  lapsed: 9,
  ...MOVED,
  by_day: [DAY],
  by_source: [SOURCE],
  by_reason: [REASON],
};

@Shape({ example: DAY })
export class DayStats extends Movement {
  @Text({ description: 'In the `timezone` that was asked for, or in UTC.' })
  date!: string;
}

@Shape({ example: SOURCE })
export class SourceStats extends Movement {
  @Text({ description: "The events' `source.type`, or `api` if they have none." })
  source!: string;
}

@Shape({ example: REASON })
export class ReasonStats {
  @OneOf(LEAVING_REASONS, { description: 'As the person gave it on a link page, or an event in `source.reason`.' })
  reason!: LeavingReason;

  @WholeNumber()
  withdrawals!: number;
}

@Shape({ example: PURPOSE })
export class PurposeStats extends Movement {
  @Id({ description: 'Of its names, the one that most users have.' })
  purpose!: string;

  @Id({ list: true, description: 'All its names in the catalogue.' })
  names!: string[];

  @WholeNumber({ description: 'Users whose grant stands now.' })
  granted!: number;

  @WholeNumber({ description: 'Users whose refusal stands now.' })
  refused!: number;

  @WholeNumber({ description: 'Users whose grant has lapsed.' })
  lapsed!: number;

  @Nested(() => DayStats, { list: true, description: 'Oldest first. A day with no change is left out.' })
  by_day!: DayStats[];

  @Nested(() => SourceStats, { list: true })
  by_source!: SourceStats[];

  @Nested(() => ReasonStats, { list: true, description: 'The withdrawals that have a reason, the most common first.' })
  by_reason!: ReasonStats[];
}

@Shape({
  example: {
    regulation: 'gdpr',
    regulations: ['gdpr'],
    from: '2026-03-01',
    to: '2026-03-07',
    up_to_date: true,
    total: 1,
    data: [PURPOSE],
  },
})
export class Stats {
  @Regulation()
  regulation!: string;

  @Regulation({ list: true, description: 'All under which someone has chosen.' })
  regulations!: string[];

  @Text()
  from!: string;

  @Text()
  to!: string;

  @Flag({ description: '`false` while some changes are not counted yet, as after a large import. Ask again.' })
  up_to_date!: boolean;

  @WholeNumber({ description: 'How many purposes there are.' })
  total!: number;

  @Nested(() => PurposeStats, { list: true, description: 'The 1,000 purposes that most users have, largest first.' })
  data!: PurposeStats[];
}
