import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import type { Webhook } from '../api/types';
import { usePages } from '../api/use-pages';
import { useResource } from '../api/use-resource';
import { href } from '../app/route';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { formatNumber } from '../ui/text';
import { Badge, Tags } from '../ui/values';
import { HealthBars } from './health-chart';
import { StateBadge } from './webhook-state';

/** Small, because each row asks for its own health, and that counts against the rate limit. */
const PAGE_SIZE = 10;

function RowHealth({ id }: { id: string }): ReactNode {
  const { data, failure } = useResource(id, (api) => dataOf(api.GET('/v1/webhooks/{id}/health', byId(id))));
  if (!data) return <span className="muted">{failure ? 'Not available' : 'Loading…'}</span>;
  return (
    <div className="actions">
      <HealthBars health={data} />
      {data.pending > 0 && <Badge tone="warn">{formatNumber(data.pending)} pending</Badge>}
      {data.dead > 0 && <Badge tone="bad">{formatNumber(data.dead)} dead</Badge>}
    </div>
  );
}

const COLUMNS: Column<Webhook>[] = [
  [
    'Receiver',
    ({ id, url, description }) => (
      <>
        <a href={href(['webhooks', id])}>
          <bdi>{description || url}</bdi>
        </a>
        <p className="hint">{description && <bdi>{url}</bdi>}</p>
      </>
    ),
  ],
  ['Event types', (webhook) => <Tags tags={webhook.event_types ?? []} none="All" />],
  ['State', (webhook) => <StateBadge webhook={webhook} />],
  ['Health', ({ id }) => <RowHealth id={id} />],
];

export function WebhooksPage(): ReactNode {
  const webhooks = usePages('webhooks', (api, query) => api.GET('/v1/webhooks', { params: { query } }), {
    size: PAGE_SIZE,
  });
  return (
    <Page
      title="Webhooks"
      lead="Each change goes to the systems that subscribe to it: signed, retried, and in order for each user."
      actions={
        <a className="button primary" href={href(['webhooks', 'new'])}>
          New webhook
        </a>
      }
    >
      <div className="card stack">
        <PagedTable
          label="Webhooks"
          pages={webhooks}
          columns={COLUMNS}
          empty={
            <Empty title="No webhooks yet">Add one to keep a CRM or a mailing tool in step with your users.</Empty>
          }
        />
      </div>
    </Page>
  );
}
