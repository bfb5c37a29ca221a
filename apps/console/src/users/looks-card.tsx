import type { ReactNode } from 'react';
import type { Look } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { Time } from '../ui/values';
import { actorName } from './actors';

const KINDS: Record<Look['kind'], string> = {
  read: 'Looked them up',
  listed: 'Saw them in the list of users',
  proof: 'Downloaded a proof',
  receipt: 'Issued a receipt',
  access_file: 'Downloaded their data',
};

const COLUMNS: Column<Look>[] = [
  ['When', ({ created_at }) => <Time at={created_at} />],
  ['Who', ({ actor }) => <bdi>{actorName(actor)}</bdi>],
  ['What', ({ kind }) => KINDS[kind]],
];

export function LooksCard({ userId }: { userId: string }): ReactNode {
  const page = useCursorPages((api, $cursor) =>
    api.GET('/v1/consents/users/{id}/looks', { params: { path: { id: userId }, query: { $limit: 10, $cursor } } }),
  );
  return (
    <Card title="Who looked">
      <Loaded resource={page}>
        {({ items, steps }) => (
          <>
            {items.length > 0 && (
              <Table
                label="Looks"
                columns={COLUMNS}
                rows={items.map((look, index) => ({ ...look, id: String(index) }))}
              />
            )}
            <PageSteps {...steps} />
            <p className="hint">Of API keys, only receipts and downloads of their data are recorded.</p>
          </>
        )}
      </Loaded>
    </Card>
  );
}
