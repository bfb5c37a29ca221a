import type { LeavingReason } from '@assent/contracts';
import type { ReactNode } from 'react';
import type { PurposeStats, SourceStats, Stats } from '../api/types';
import { Card } from '../ui/layout';
import { Empty } from '../ui/states';
import { counted, formatNumber } from '../ui/text';
import { ShortList } from '../ui/values';
import { MovementChart, inWords } from './movement-chart';
import { leftOf, periodsOf, reasonsOf, sourcesOf, sumOf } from './series';

const SOURCE_NAMES = new Map([
  ['api', 'API'],
  ['link', 'Links'],
  ['import', 'Imports'],
  ['form', 'Forms'],
  ['connector', 'Mail tools'],
  ['merge', 'Merges'],
  ['sdk-web', 'Browsers'],
]);

function Sources({ sources }: { sources: SourceStats[] }): ReactNode {
  const most = sources.reduce((peak, { grants, withdrawals }) => Math.max(peak, grants + withdrawals), 1);
  return (
    <ShortList className="sources" items={sources} limit={5}>
      {({ source, ...moved }) => (
        <>
          <bdi>{SOURCE_NAMES.get(source) ?? source}</bdi>
          <div
            className="share-bar"
            aria-hidden
            style={{ width: `${(100 * (moved.grants + moved.withdrawals)) / most}%` }}
          >
            {moved.grants > 0 && <span className="good" style={{ flexGrow: moved.grants }} />}
            {leftOf(moved) > 0 && <span className="bad" style={{ flexGrow: leftOf(moved) }} />}
            {moved.first_refusals > 0 && <span className="neutral" style={{ flexGrow: moved.first_refusals }} />}
          </div>
          <span className="hint">{inWords(moved)}</span>
        </>
      )}
    </ShortList>
  );
}

const REASON_NAMES: Record<LeavingReason, string> = {
  too_many: 'Too many messages',
  not_relevant: 'Not relevant',
  never_signed_up: 'Never signed up',
  other: 'Another reason',
};

/** Shown once somebody has given a reason. */
export function ReasonsCard({ purposes }: { purposes: PurposeStats[] }): ReactNode {
  const reasons = reasonsOf(purposes);
  const most = reasons[0]?.withdrawals;
  if (!most) return null;
  return (
    <Card title="Why people left">
      <ShortList className="sources" items={reasons} limit={reasons.length}>
        {({ reason, withdrawals }) => (
          <>
            <span>{REASON_NAMES[reason]}</span>
            <div className="share-bar" aria-hidden style={{ width: `${(100 * withdrawals) / most}%` }}>
              <span className="bad" style={{ flexGrow: 1 }} />
            </div>
            <span className="hint">{counted(withdrawals, 'withdrawal')}</span>
          </>
        )}
      </ShortList>
    </Card>
  );
}

interface MovementProps {
  stats: Stats;
  purposes: PurposeStats[];
  /** What chooses the purposes and the period. */
  controls: ReactNode;
}

export function MovementCards({ stats: { from, to }, purposes, controls }: MovementProps): ReactNode {
  const { grants, withdrawals, first_refusals } = sumOf(purposes);
  const isQuiet = grants + withdrawals === 0;
  return (
    <div className="movements">
      <Card title="Grants and withdrawals" actions={controls}>
        <dl className="totals">
          <div>
            <dt className="key good">Grants</dt>
            <dd>{formatNumber(grants)}</dd>
          </div>
          <div>
            <dt className="key bad">Left</dt>
            <dd>{formatNumber(withdrawals - first_refusals)}</dd>
          </div>
          <div>
            <dt className="key neutral">Never agreed</dt>
            <dd>{formatNumber(first_refusals)}</dd>
          </div>
        </dl>
        {isQuiet ? (
          <Empty title="Nobody changed their mind in this period">Choose a longer one to see earlier choices.</Empty>
        ) : (
          <MovementChart
            periods={periodsOf(
              purposes.flatMap(({ by_day }) => by_day),
              from,
              to,
            )}
          />
        )}
      </Card>
      <Card title="By source">
        {isQuiet ? <Empty title="Nothing in this period" /> : <Sources sources={sourcesOf(purposes)} />}
      </Card>
    </div>
  );
}
