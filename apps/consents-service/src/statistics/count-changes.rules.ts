import { type Movement, LEAVING_REASONS, type LeavingReason } from '@assent/contracts';
import type { Move, TallyLine } from './tally.rules';

export interface StandingCount {
  regulation: string;
  purpose: string;
  /** All who have the purpose in their status, with a choice or without. */
  users: number;
  granted: number;
  refused: number;
  lapsed: number;
}

/** A column for each reason: how many of the withdrawals have it. */
export type ReasonCounts = Record<`reason_${LeavingReason}`, number>;
export const REASON_COLUMNS = LEAVING_REASONS.map((reason) => `reason_${reason}` as const);
const NO_REASONS = Object.fromEntries(REASON_COLUMNS.map((column) => [column, 0])) as ReasonCounts;

export interface DailyCount extends Movement, ReasonCounts {
  regulation: string;
  purpose: string;
  /** Counts from 1970. */
  day: number;
  source: string;
  /** The same moves by their time of day. A key is three times the quarter of an hour, plus the place in `MOVES`. */
  quarters: Record<number, number>;
}

const MOVES: Move[] = ['grant', 'withdrawal', 'first_refusal'];

function held<Row>(rows: Map<string, Row>, key: string, create: () => Row): Row {
  let row = rows.get(key);
  if (!row) rows.set(key, (row = create()));
  return row;
}

/** How far the counts move when some users' old tallies are taken out, and their new ones put in. */
export class CountChanges {
  private readonly standingByKey = new Map<string, StandingCount>();
  private readonly dailyByKey = new Map<string, DailyCount>();

  add(lines: TallyLine[], sign: 1 | -1): void {
    for (const [regulation, purpose, standing, ...moves] of lines) {
      const key = `${regulation}\0${purpose}`;
      const none = (): StandingCount => ({ regulation, purpose, users: 0, granted: 0, refused: 0, lapsed: 0 });
      const count = held(this.standingByKey, key, none);
      count.users += sign;
      if (standing !== 'no_choice') count[standing === 'expired' ? 'lapsed' : standing] += sign;

      for (const [day, source, move, reason, quarter] of moves) {
        const still = (): DailyCount => ({
          regulation,
          purpose,
          day,
          source,
          grants: 0,
          withdrawals: 0,
          first_refusals: 0,
          quarters: {},
          ...NO_REASONS,
        });
        const daily = held(this.dailyByKey, `${key}\0${day}\0${source}`, still);
        daily[move === 'grant' ? 'grants' : 'withdrawals'] += sign;
        if (move === 'first_refusal') daily.first_refusals += sign;
        if (reason) daily[`reason_${reason}`] += sign;
        // An older release has counted it without.
        if (quarter === undefined) continue;
        const code = 3 * quarter + MOVES.indexOf(move);
        daily.quarters[code] = (daily.quarters[code] ?? 0) + sign;
      }
    }
  }

  get standing(): StandingCount[] {
    return [...this.standingByKey.values()].filter((row) => row.users || row.granted || row.refused || row.lapsed);
  }

  get daily(): DailyCount[] {
    return [...this.dailyByKey.values()].filter(
      (row) =>
        row.grants ||
        row.withdrawals ||
        row.first_refusals ||
        REASON_COLUMNS.some((column) => row[column]) ||
        Object.values(row.quarters).some(Boolean),
    );
  }
}
