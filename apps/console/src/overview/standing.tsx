import type { ReactNode } from 'react';
import type { PurposeStats } from '../api/types';
import { formatNumber } from '../ui/text';
import './overview.css';

const STANDINGS = [
  ['granted', 'good'],
  ['refused', 'bad'],
  ['lapsed', 'warn'],
] as const;

/** How one purpose's users stand. The bar only repeats the figures beside it. */
export function Standing({ stats }: { stats: PurposeStats }): ReactNode {
  return (
    <div className="standing">
      <div className="share-bar" aria-hidden>
        {STANDINGS.map(
          ([name, tone]) => stats[name] > 0 && <span key={name} className={tone} style={{ flexGrow: stats[name] }} />,
        )}
      </div>
      <p>
        {STANDINGS.map(([name, tone]) => (
          <span key={name} className={`key ${tone}`}>
            <strong>{formatNumber(stats[name])}</strong> {name}{' '}
          </span>
        ))}
      </p>
    </div>
  );
}
