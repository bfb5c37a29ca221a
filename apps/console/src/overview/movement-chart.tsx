import type { Movement } from '@assent/contracts';
import type { ReactNode } from 'react';
import { Table } from '../ui/table';
import { counted, formatNumber } from '../ui/text';
import { type Period, leftOf, roundUp, sumOf } from './series';

const DATE = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', timeZone: 'UTC' });
const WITH_YEAR = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const SHORT = new Intl.NumberFormat('en', { notation: 'compact' });
/** Both halves have one scale, but the smaller keeps this much of the larger's height, as room for its label. */
const LEAST_SHARE = 0.2;

const nameOf = ({ from, to }: Period): string => WITH_YEAR.formatRange(new Date(from), new Date(to));

export const inWords = (moved: Movement): string =>
  `${counted(moved.grants, 'grant')}, ${formatNumber(leftOf(moved))} left, ${formatNumber(moved.first_refusals)} never agreed`;

/** Grants rise from the line, and withdrawals hang from it. */
export function MovementChart({ periods }: { periods: Period[] }): ReactNode {
  const [mostUp, mostDown] = [
    Math.max(...periods.map((p) => p.grants)),
    Math.max(...periods.map((p) => p.withdrawals)),
  ];
  const [up, down] = [
    roundUp(Math.max(mostUp, mostDown * LEAST_SHARE)),
    roundUp(Math.max(mostDown, mostUp * LEAST_SHARE)),
  ];
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  const ticks = [periods[0], periods[Math.floor((periods.length - 1) / 2)], periods.at(-1)] as Period[];
  const isWeekly = ticks[0]?.from !== ticks[0]?.to;

  return (
    <figure className="stack tight">
      <div
        className="movement-chart"
        role="img"
        aria-label={`By ${isWeekly ? 'week' : 'day'}: ${inWords(sumOf(periods))}`}
      >
        <div className="axis">
          <span style={{ top: 0 }}>{SHORT.format(up)}</span>
          <span style={{ top: percent(up, up + down) }}>0</span>
          <span style={{ top: '100%' }}>{SHORT.format(down)}</span>
        </div>
        <div className="plot">
          <hr style={{ top: percent(up, up + down) }} />
          {periods.map((period) => (
            <div
              key={period.from}
              title={`${nameOf(period)}: ${inWords(period)}`}
              style={{ gridTemplateRows: `${up}fr ${down}fr` }}
            >
              <span className="good" hidden={period.grants === 0} style={{ height: percent(period.grants, up) }} />
              <p>
                <span className="bad" hidden={leftOf(period) === 0} style={{ height: percent(leftOf(period), down) }} />
                <span
                  className="neutral"
                  hidden={period.first_refusals === 0}
                  style={{ height: percent(period.first_refusals, down) }}
                />
              </p>
            </div>
          ))}
        </div>
        <div className="dates">
          {ticks.map(({ from }, index) => (
            <span key={index}>{(isWeekly ? WITH_YEAR : DATE).format(new Date(from))}</span>
          ))}
        </div>
      </div>
      <details>
        <summary>Figures by {isWeekly ? 'week' : 'day'}</summary>
        <Table
          label="Grants and withdrawals"
          rows={periods.map((period) => ({ ...period, id: period.from })).reverse()}
          columns={[
            [isWeekly ? 'Week' : 'Day', nameOf],
            ['Grants', ({ grants }) => formatNumber(grants)],
            ['Left', (period) => formatNumber(leftOf(period))],
            ['Never agreed', ({ first_refusals }) => formatNumber(first_refusals)],
          ]}
        />
      </details>
    </figure>
  );
}
