import type { DeliveryCounts } from '@assent/contracts';
import type { ReactNode } from 'react';
import type { WebhookHealth } from '../api/types';
import { counted, formatNumber } from '../ui/text';
import { Badge } from '../ui/values';
import { MIN_SEGMENT_HEIGHT, STATUSES, STATUS_ORDER, segmentsOf, totalOf } from './deliveries';
import './webhooks.css';

const HEIGHT = 100;
/** Leaves room for the two segments that may be drawn taller than they are. */
const BAR_HEIGHT = HEIGHT - 2 * MIN_SEGMENT_HEIGHT;
const STEP = 10;
const BAR_WIDTH = 7;

const HOUR = new Intl.DateTimeFormat(undefined, { weekday: 'short', hour: 'numeric', minute: '2-digit' });

const inWords = (counts: DeliveryCounts): string =>
  STATUS_ORDER.map((status) => `${formatNumber(counts[status])} ${status}`).join(', ');

const peakOf = ({ hours }: WebhookHealth): number => Math.max(0, ...hours.map(totalOf));

export function HealthBars({ health }: { health: WebhookHealth }): ReactNode {
  const peak = peakOf(health);
  const day = { delivered: 0, pending: 0, dead: 0 };
  for (const hour of health.hours) for (const status of STATUS_ORDER) day[status] += hour[status];

  return (
    <svg
      className="health-bars"
      viewBox={`0 0 ${health.hours.length * STEP - (STEP - BAR_WIDTH)} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`Last 24 hours: ${inWords(day)}`}
    >
      {health.hours.map((hour, index) => (
        <g key={hour.hour} transform={`translate(${index * STEP})`}>
          <title>{`${HOUR.format(new Date(hour.hour))}: ${inWords(hour)}`}</title>
          <rect width={BAR_WIDTH} height={HEIGHT} />
          {segmentsOf(hour, peak, BAR_HEIGHT).map(({ status, start, height }) => (
            <rect
              key={status}
              className={STATUSES[status].tone}
              y={HEIGHT - start - height}
              width={BAR_WIDTH}
              height={height}
            />
          ))}
        </g>
      ))}
    </svg>
  );
}

export function HealthChart({ health }: { health: WebhookHealth }): ReactNode {
  const peak = peakOf(health);
  return (
    <>
      <dl className="health-totals">
        {STATUS_ORDER.map((status) => (
          <div key={status}>
            <dt>
              <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
            </dt>
            <dd>{formatNumber(health[status])}</dd>
          </div>
        ))}
      </dl>
      <figure className="health-chart stack tight">
        <HealthBars health={health} />
        <figcaption className="hint">
          <span>24 hours ago</span>
          <span>{peak > 0 ? `Peak: ${counted(peak, 'delivery', 'deliveries')} an hour` : 'No deliveries'}</span>
          <span>Now</span>
        </figcaption>
      </figure>
    </>
  );
}
