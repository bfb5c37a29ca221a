import type { ReactNode } from 'react';
import type { PublicForm } from '../api/types';
import { usePages } from '../api/use-pages';
import { href } from '../app/route';
import { MailSetupNotice } from '../mail/setup-notice';
import { useMay } from '../session/session-context';
import { Card, Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { Tags } from '../ui/values';
import { FORM_TYPES } from './form-page';
import { PendingSignUps } from './sign-ups';

export function FormsPage(): ReactNode {
  const may = useMay();
  const forms = usePages('forms', (api, query) => api.GET('/v1/forms', { params: { query } }));
  const columns: Column<PublicForm>[] = [
    [
      'Name',
      ({ id, name }) =>
        may('manage') ? (
          <a href={href(['forms', id])}>
            <bdi>{name}</bdi>
          </a>
        ) : (
          <bdi>{name}</bdi>
        ),
    ],
    ['Type', ({ type }) => FORM_TYPES[type]],
    ['Purposes', ({ purposes_id }) => <Tags tags={purposes_id} none="The brand’s" />],
    [
      '',
      ({ url }) => (
        <a href={url} target="_blank" rel="noreferrer">
          Open page
        </a>
      ),
    ],
  ];
  return (
    <Page
      title="Forms"
      lead="People sign up, or reach their preferences, by typing their address. Assent mails them the link."
      actions={
        may('manage') && (
          <a className="button primary" href={href(['forms', 'new'])}>
            New form
          </a>
        )
      }
    >
      <MailSetupNotice />
      <Card title="Your forms">
        <PagedTable
          label="Forms"
          pages={forms}
          columns={columns}
          empty={<Empty title="No forms yet">Create one, and link to it or put it on your site.</Empty>}
        />
      </Card>
      {may('read') && <PendingSignUps />}
    </Page>
  );
}
