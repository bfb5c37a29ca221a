import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { ListedBrand } from '../api/types';
import { usePages } from '../api/use-pages';
import { useResource } from '../api/use-resource';
import { goTo, href } from '../app/route';
import { Editor } from '../link-pages/link-pages-page';
import { textsByKey } from '../link-pages/pages-draft';
import { useSession } from '../session/session-context';
import { ConfirmButton, Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Page } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { useToast } from '../ui/toasts';

function NewBrand({ onClose }: { onClose: () => void }): ReactNode {
  const { api } = useSession();
  const [name, setName] = useState('');
  const create = async (): Promise<void> =>
    goTo('brands', (await dataOf(api.POST('/v1/brands', { body: { name } }))).id);
  return (
    <Dialog title="New brand" onClose={onClose}>
      <Form submit="Create brand" onSubmit={create} onCancel={onClose}>
        <TextField label="Name" name="name" required hint="As your readers know it." value={name} onChange={setName} />
      </Form>
    </Dialog>
  );
}

const COLUMNS: Column<ListedBrand>[] = [
  [
    'Name',
    ({ id, name }) => (
      <a href={href(['brands', id])}>
        <bdi>{name}</bdi>
      </a>
    ),
  ],
  ['Sender', ({ mail_from }) => (mail_from ? <bdi>{mail_from}</bdi> : <span className="muted">Default</span>)],
  ['ID', ({ id }) => <code>{id}</code>],
];

export function BrandsPage(): ReactNode {
  const brands = usePages('brands', (api, query) => api.GET('/v1/brands', { params: { query } }));
  const [isCreating, setCreating] = useState(false);
  return (
    <Page
      title="Brands"
      lead="Each of your titles can have its own look, sender and purposes. Whatever names no brand looks as under Link pages."
      actions={
        <button type="button" className="primary" onClick={() => setCreating(true)}>
          New brand
        </button>
      }
    >
      <div className="card stack">
        <PagedTable
          label="Brands"
          pages={brands}
          columns={COLUMNS}
          empty={<Empty title="No brands yet">With one title, you need none.</Empty>}
        />
      </div>
      {isCreating && <NewBrand onClose={() => setCreating(false)} />}
    </Page>
  );
}

export function BrandPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const resource = useResource(id, (api) =>
    Promise.all([dataOf(api.GET('/v1/brands/{id}', byId(id))), dataOf(api.GET('/v1/link-pages/texts'))]),
  );

  async function remove(): Promise<void> {
    await api.DELETE('/v1/brands/{id}', byId(id));
    toast('Brand deleted.');
    goTo('brands');
  }

  return (
    <Page
      title={resource.data?.[0].name ?? 'Brand'}
      back={{ label: 'Brands', to: ['brands'] }}
      actions={
        <ConfirmButton label="Delete" question="Delete this brand?" verb="Delete brand" onConfirm={remove}>
          Links that you have sent keep its look and its purposes. No new ones can be made with it.
        </ConfirmButton>
      }
    >
      <Loaded resource={resource}>
        {([brand, shipped]) => (
          <Editor brand={brand} settings={brand} shipped={textsByKey(shipped)} onSaved={resource.reload} />
        )}
      </Loaded>
    </Page>
  );
}
