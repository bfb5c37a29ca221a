import { type ReactNode, useState } from 'react';
import { useCursorPages } from '../api/use-cursor-pages';
import { Card, ViewSwitch } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { Badge, Time } from '../ui/values';
import { type Contact, DIFFERENCES, STANDINGS } from './tools';

const VIEWS = [
  ['differences', 'Who differs'],
  ['log', 'Latest attempts'],
] as const;
type View = (typeof VIEWS)[number][0];

function Progress({ problem, next_attempt_at, mended, difference, last_attempt }: Contact): ReactNode {
  if (problem) return <bdi>{next_attempt_at ? `${problem} It will be tried again.` : problem}</bdi>;
  if (next_attempt_at) return <Badge tone="warn">Waiting</Badge>;
  if (difference === 'no_consent') return <span className="muted">Only reported</span>;
  return mended && last_attempt ? <Badge tone="good">Done</Badge> : <span className="muted">Left to a repair</span>;
}

const COLUMNS: Column<Contact>[] = [
  ['Address', ({ address }) => <bdi>{address}</bdi>],
  ['In Assent', ({ standing }) => STANDINGS[standing]],
  ['Difference', ({ difference }) => (difference ? DIFFERENCES[difference][0] : <span className="muted">None</span>)],
  ['State', Progress],
];
const TRIED: Column<Contact> = [
  'Tried',
  ({ last_attempt }) => last_attempt && <Time at={last_attempt.started_at} seconds />,
];

function Contacts({ id, view }: { id: string; view: View }): ReactNode {
  const pages = useCursorPages((api, $cursor) => {
    const [path, query] = [{ id }, { $cursor, $limit: 25 }];
    return view === 'log'
      ? api.GET('/v1/connectors/{id}/log', { params: { path, query } })
      : api.GET('/v1/connectors/{id}/differences', { params: { path, query: { ...query, mended: false } } });
  });
  return (
    <Loaded resource={pages}>
      {({ items, steps }) => (
        <>
          {items.length === 0 ? (
            <Empty title={view === 'log' ? 'Nothing was sent yet' : 'Nobody is known to differ'} />
          ) : (
            <Table
              label="People"
              columns={view === 'log' ? [...COLUMNS, TRIED] : COLUMNS}
              rows={items.map((contact) => ({ ...contact, id: contact.address }))}
            />
          )}
          <PageSteps {...steps} />
        </>
      )}
    </Loaded>
  );
}

/** It is read again whenever `moment` changes. */
export function ContactsCard({ id, moment }: { id: string; moment: string }): ReactNode {
  const [view, setView] = useState<View>('differences');
  return (
    <Card
      title="People"
      actions={<ViewSwitch label="People to show" options={VIEWS} value={view} onChange={setView} />}
    >
      <Contacts key={`${view} ${moment}`} id={id} view={view} />
    </Card>
  );
}
