import { type ReactNode, useState } from 'react';
import { allByOffset } from '../api/api';
import type { ApiKey, AuditEntry } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { useResource } from '../api/use-resource';
import { SelectField } from '../ui/fields';
import { Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { Time } from '../ui/values';
import { ACT_NAMES, KINDS, detailLines } from './acts';

const PAGE_SIZE = 25;

function Actor({ entry: { actor }, keys = [] }: { entry: AuditEntry; keys?: ApiKey[] }): ReactNode {
  if (actor.type === 'cli') return 'The command line';
  if (actor.type === 'assent') return 'Assent itself';
  if (actor.type === 'member') return <bdi>{actor.email}</bdi>;
  if (actor.key_id === null) return <span className="muted">A token that names no key</span>;
  const name = keys.find(({ id }) => id === actor.key_id)?.name;
  return name ? <bdi title={actor.key_id}>{name}</bdi> : <code>{actor.key_id}</code>;
}

function Details({ entry }: { entry: AuditEntry }): ReactNode {
  return (
    <>
      {entry.target_id !== null && <code>{entry.target_id}</code>}
      {detailLines(entry).map((line) => (
        <div key={line} className="hint">
          <bdi>{line}</bdi>
        </div>
      ))}
    </>
  );
}

function Entries({ kind, keys }: { kind: string; keys?: ApiKey[] }): ReactNode {
  const action = kind ? kind.split(' ') : undefined;
  const resource = useCursorPages((api, $cursor) =>
    api.GET('/v1/audit', { params: { query: { action, $limit: PAGE_SIZE, $cursor } } }),
  );
  const columns: Column<AuditEntry>[] = [
    ['When', (entry) => <Time at={entry.created_at} seconds />],
    ['Who', (entry) => <Actor entry={entry} keys={keys} />],
    ['Act', ({ action }) => ACT_NAMES[action] ?? action],
    ['Details', (entry) => <Details entry={entry} />],
  ];
  return (
    <Loaded resource={resource}>
      {({ items, steps }) =>
        items.length === 0 ? (
          <Empty title="Nothing of this kind has been done yet" />
        ) : (
          <>
            <Table label="Acts" columns={columns} rows={items} />
            <PageSteps {...steps} />
          </>
        )
      }
    </Loaded>
  );
}

export function AuditPage(): ReactNode {
  const [kind, setKind] = useState<keyof typeof KINDS>('');
  const keys = useResource('keys', (api) => allByOffset((query) => api.GET('/v1/keys', { params: { query } })));
  return (
    <Page title="Audit" lead="What operators did, newest first. It holds no secret, and names no user.">
      <div className="card stack">
        <SelectField label="Show" name="action" options={KINDS} value={kind} onChange={setKind} />
        <Entries key={kind} kind={kind} keys={keys.data} />
      </div>
    </Page>
  );
}
