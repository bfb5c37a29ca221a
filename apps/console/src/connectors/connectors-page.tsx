import type { ReactNode } from 'react';
import { usePages } from '../api/use-pages';
import { href } from '../app/route';
import { Card, Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { Time } from '../ui/values';
import { BounceSources } from './bounce-sources';
import { ConnectorPage } from './connector-page';
import { StateBadge } from './connector-state';
import { NewConnectorPage } from './new-connector-page';
import { type Connector, TOOL_NAMES } from './tools';

const COLUMNS: Column<Connector>[] = [
  ['List', ({ id, type, list_id }) => <a href={href(['connectors', id])}>{`${TOOL_NAMES[type]}, list ${list_id}`}</a>],
  ['Purpose', ({ purpose }) => <bdi>{purpose}</bdi>],
  ['State', (connector) => <StateBadge connector={connector} />],
  ['Last agreed', ({ agreed_at }) => (agreed_at ? <Time at={agreed_at} /> : <span className="muted">Not yet</span>)],
];

function Overview(): ReactNode {
  const connectors = usePages('connectors', (api, query) => api.GET('/v1/connectors', { params: { query } }));
  return (
    <Page
      title="Mail tools"
      lead="An opt-out here reaches the tool that sends your mail, and one made there reaches Assent."
      actions={
        <a className="button primary" href={href(['connectors', 'new'])}>
          Connect a list
        </a>
      }
    >
      <Card title="Connectors">
        <PagedTable
          label="Connectors"
          pages={connectors}
          columns={COLUMNS}
          empty={<Empty title="No connectors yet">Join a purpose to a list in Mailchimp, Brevo or listmonk.</Empty>}
        />
      </Card>
      <BounceSources />
    </Page>
  );
}

export function ConnectorsPage({ id }: { id?: string }): ReactNode {
  if (id === undefined) return <Overview />;
  return id === 'new' ? <NewConnectorPage /> : <ConnectorPage key={id} id={id} />;
}
