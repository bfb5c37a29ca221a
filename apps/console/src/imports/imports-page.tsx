import type { ReactNode } from 'react';
import { useCursorPages } from '../api/use-cursor-pages';
import { href } from '../app/route';
import { useMay } from '../session/session-context';
import { Card, Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { formatNumber } from '../ui/text';
import { Time } from '../ui/values';
import { ImportPage } from './import-page';
import { ImportState, titleOf } from './import-state';
import type { Import } from './types';
import { UploadCard } from './upload-card';
import './imports.css';

const COLUMNS: Column<Import>[] = [
  [
    'File',
    (one) => (
      <a href={href(['imports', one.id])}>
        <bdi>{titleOf(one)}</bdi>
      </a>
    ),
  ],
  ['State', ({ status }) => <ImportState status={status} />],
  ['Stored', ({ counts }) => formatNumber(counts.stored)],
  ['Bad lines', ({ counts }) => formatNumber(counts.bad)],
  ['Through', ({ source }) => (source === 'command' ? 'The command' : 'An upload')],
  ['Begun', ({ created_at }) => <Time at={created_at} />],
];

function AllImports(): ReactNode {
  const may = useMay();
  const pages = useCursorPages((api, $cursor) =>
    api.GET('/v1/imports', { params: { query: { $cursor, $limit: 20 } } }),
  );
  return (
    <Page
      title="Imports"
      lead="Bring a list from a mail tool or a spreadsheet. You see what it will do before it runs."
    >
      {may('write') && <UploadCard />}
      <Card title="Earlier imports">
        <Loaded resource={pages}>
          {({ items, steps }) => (
            <>
              {items.length > 0 ? <Table label="Imports" columns={COLUMNS} rows={items} /> : <Empty title="None yet" />}
              <PageSteps {...steps} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

export function ImportsPage({ id }: { id?: string }): ReactNode {
  return id ? <ImportPage id={id} /> : <AllImports />;
}
