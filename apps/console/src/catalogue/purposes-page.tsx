import type { ReactNode } from 'react';
import type { CataloguePurpose } from '../api/types';
import { usePages } from '../api/use-pages';
import { href } from '../app/route';
import { useMay } from '../session/session-context';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { counted } from '../ui/text';
import { Tags } from '../ui/values';
import { idsOf } from './catalogue';
import { IdsInUseCard } from './ids-in-use-card';
import { languagesOf, mainText } from './texts';

const COLUMNS: Column<CataloguePurpose>[] = [
  [
    'Name',
    ({ id, description }) => (
      <a href={href(['purposes', id])}>
        <bdi>{mainText(description) ?? id}</bdi>
      </a>
    ),
  ],
  ['IDs', (purpose) => <code>{idsOf(purpose).join(', ')}</code>],
  ['Languages', ({ description, details }) => <Tags tags={languagesOf(description, details)} />],
  ['Version', ({ version }) => version],
  ['Lapses after', ({ lifetime_days: days }) => (days ? counted(days, 'day') : <span className="muted">Never</span>)],
];

export function PurposesPage(): ReactNode {
  const may = useMay();
  const purposes = usePages('purposes', (api, page) =>
    api.GET('/v1/metadata/purposes', {
      params: { query: { ...page, $translations: true, '$sort[description]': '1' } },
    }),
  );

  return (
    <Page
      title="Purposes"
      lead="What you ask consent for. Each choice records the version of the wording that its user was shown."
      actions={
        may('manage') && (
          <a className="button primary" href={href(['purposes'], { new: true })}>
            New purpose
          </a>
        )
      }
    >
      <div className="card stack">
        <PagedTable
          label="Purposes"
          pages={purposes}
          columns={COLUMNS}
          empty={
            <Empty title="No purposes yet">
              Until there is one, events may name any ID, and no wording is recorded.
            </Empty>
          }
        />
      </div>
      <IdsInUseCard onAdded={purposes.reload} />
    </Page>
  );
}
