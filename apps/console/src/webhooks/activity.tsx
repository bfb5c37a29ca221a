import type { DeliveryStatus } from '@assent/contracts';
import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Delivery } from '../api/types';
import { usePages } from '../api/use-pages';
import { useResource } from '../api/use-resource';
import { Card, ViewSwitch } from '../ui/layout';
import { Empty, Loaded, Notice } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { counted } from '../ui/text';
import { Time } from '../ui/values';
import { StatusBadges } from './attempt-view';
import { DeadLetterActions } from './dead-letters';
import { POLL_MS, STATUSES, STATUS_ORDER, outcomeOf } from './deliveries';
import { DeliveryDialog } from './delivery-dialog';
import { HealthChart } from './health-chart';

const FILTERS = [
  [undefined, 'All'] as const,
  ...STATUS_ORDER.map((status) => [status, STATUSES[status].label] as const),
];

interface Props {
  webhookId: string;
  recovers: boolean;
  children: ReactNode;
}

/** A webhook's health and deliveries, kept up to date. `children` stand beside the chart. */
export function Activity({ webhookId, recovers, children }: Props): ReactNode {
  const [status, setStatus] = useState<DeliveryStatus>();
  const [openId, setOpenId] = useState<string>();
  const health = useResource(webhookId, (api) => dataOf(api.GET('/v1/webhooks/{id}/health', byId(webhookId))), POLL_MS);
  const deliveries = usePages(
    `${webhookId} ${status}`,
    (api, page) =>
      api.GET('/v1/webhooks/{id}/deliveries', {
        params: { path: { id: webhookId }, query: { ...page, status: status && [status] } },
      }),
    { pollMs: POLL_MS },
  );
  const deadCount = health.data?.dead ?? 0;

  function reload(): void {
    health.reload();
    deliveries.reload();
  }

  const columns: Column<Delivery>[] = [
    [
      'Type',
      ({ id, type }) => (
        <button type="button" className="plain" onClick={() => setOpenId(id)}>
          {type}
        </button>
      ),
    ],
    ['Status', (delivery) => <StatusBadges delivery={delivery} />],
    ['Attempts', (delivery) => delivery.attempt_count],
    ['Last outcome', ({ last_attempt: attempt }) => <bdi>{attempt ? outcomeOf(attempt) : 'Not tried yet'}</bdi>],
    ['Created', (delivery) => <Time at={delivery.created_at} seconds />],
  ];

  return (
    <>
      <div className="columns level">
        <Card title="Health">
          <Loaded resource={health}>{(data) => <HealthChart health={data} />}</Loaded>
        </Card>
        {children}
      </div>
      <Card
        title="Deliveries"
        actions={<ViewSwitch label="Status" options={FILTERS} value={status} onChange={setStatus} />}
      >
        {deadCount > 0 && (
          <Notice tone="warn">
            <span>
              {counted(deadCount, 'delivery', 'deliveries')} ran out of retries.
              {recovers && " Assent keeps trying, and the same users' later changes wait."}
            </span>
            <div className="actions">
              <DeadLetterActions webhookId={webhookId} onDone={reload} />
            </div>
          </Notice>
        )}
        <PagedTable
          label="Deliveries"
          pages={deliveries}
          columns={columns}
          empty={
            <Empty title={`No ${status ?? ''} deliveries`}>
              {!status && 'The next change that passes the filters will appear here.'}
            </Empty>
          }
        />
      </Card>
      {openId && (
        <DeliveryDialog webhookId={webhookId} id={openId} onChanged={reload} onClose={() => setOpenId(undefined)} />
      )}
    </>
  );
}
