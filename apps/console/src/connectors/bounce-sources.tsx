import type { Schemas } from '@assent/client';
import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import { usePages } from '../api/use-pages';
import { useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { ConfirmButton } from '../ui/dialog';
import { Card } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { ActionButton } from '../ui/toasts';
import { Time } from '../ui/values';

type Source = Schemas['BounceSource'];

const SERVERS: Record<Source['type'], [name: string, advice: string]> = {
  ses: [
    'Amazon SES',
    'Subscribe it to the SNS topic of your bounces and complaints. Then reload this page, and confirm.',
  ],
  sendgrid: ['SendGrid', 'Give it to an event webhook that sends only bounces and spam reports.'],
};

function Heard({ subscribe_url, heard_at }: Source): ReactNode {
  if (!subscribe_url) return heard_at ? <Time at={heard_at} /> : <span className="muted">Nothing yet</span>;
  return (
    <a href={subscribe_url} target="_blank" rel="noreferrer">
      Confirm the subscription
    </a>
  );
}

export function BounceSources(): ReactNode {
  const { api } = useSession();
  const sources = usePages('bounce-sources', (api, query) => api.GET('/v1/bounce-sources', { params: { query } }));
  const [added, setAdded] = useState<Source>();

  async function add(type: Source['type']): Promise<void> {
    setAdded(await dataOf(api.POST('/v1/bounce-sources', { body: { type } })));
    sources.reload();
  }

  const remove = (id: string) => (): Promise<void> =>
    api.DELETE('/v1/bounce-sources/{id}', byId(id)).then(sources.reload);
  const columns: Column<Source>[] = [
    ['Mail server', ({ type }) => SERVERS[type][0]],
    ['Last notification', Heard],
    [
      '',
      ({ id }) => (
        <ConfirmButton label="Delete" question="Delete this source?" verb="Delete source" onConfirm={remove(id)}>
          Its URL stops working. What it has reported stays on the do-not-contact list.
        </ConfirmButton>
      ),
    ],
  ];
  return (
    <Card
      title="Bounces from a mail server"
      actions={(['ses', 'sendgrid'] as const).map((type) => (
        <ActionButton key={type} onAction={() => add(type)}>
          Add {SERVERS[type][0]}
        </ActionButton>
      ))}
    >
      <PagedTable
        label="Bounce sources"
        pages={sources}
        columns={columns}
        empty={<Empty title="No sources yet">Their hard bounces and complaints go on the do-not-contact list.</Empty>}
      />
      {added && (
        <ShownOnce
          title={`The URL for ${SERVERS[added.type][0]}`}
          values={{ 'Secret URL': added.inbound_url }}
          onClose={() => setAdded(undefined)}
        >
          {SERVERS[added.type][1]}
        </ShownOnce>
      )}
    </Card>
  );
}
