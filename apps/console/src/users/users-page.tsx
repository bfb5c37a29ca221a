import { type ReactNode, useState } from 'react';
import type { CursorPage } from '../api/api';
import type { User } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { goTo, href } from '../app/route';
import { SectionLink } from '../app/sections';
import { useMay, useSession } from '../session/session-context';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty, Loaded, Notice } from '../ui/states';
import { type Column, PageSteps, Table } from '../ui/table';
import { Tags, Time } from '../ui/values';
import { findUsers } from './user-data';
import './users.css';

const PAGE_SIZE = 20;

const COLUMNS: Column<User>[] = [
  [
    'User',
    ({ id, organization_user_id: name }) => (
      <a href={href(['users', id])}>{name === null ? <em>Anonymous</em> : <bdi>{name}</bdi>}</a>
    ),
  ],
  ['Assent ID', ({ id }) => <code className="muted">{id}</code>],
  ['Regulations', (user) => <Tags tags={user.regulations.map((id) => id.toUpperCase())} none="None" />],
  ['Updated', (user) => <Time at={user.updated_at} />],
];

function Search(): ReactNode {
  const { api } = useSession();
  const [text, setText] = useState('');
  const [found, setFound] = useState<CursorPage<User>>();

  async function find(): Promise<void> {
    setFound(undefined);
    const page = await findUsers(api, text);
    const [first, second] = page.data;
    if (first && !second && !page.cursor) goTo('users', first.id);
    else setFound(page);
  }

  return (
    <div className="card stack search" role="search">
      <Form submit="Find" onSubmit={find}>
        <TextField
          label="Find a user"
          name="$search"
          required
          placeholder="An email address, or any ID that they have had"
          value={text}
          onChange={setText}
        />
      </Form>
      {found?.data.length === 0 && <Notice>No user has this ID or address. It must match in full.</Notice>}
      {found && found.data.length > 0 && <Table label="Users with this ID" columns={COLUMNS} rows={found.data} />}
      {found?.cursor && <Notice>More users match than these. Try one of their IDs.</Notice>}
    </div>
  );
}

function UserList(): ReactNode {
  const page = useCursorPages((api, $cursor) =>
    api.GET('/v1/consents/users', { params: { query: { $limit: PAGE_SIZE, $cursor } } }),
  );
  return (
    <Card title="All users, oldest first">
      <Loaded resource={page}>
        {({ items, steps }) => (
          <>
            {items.length > 0 ? (
              <Table label="Users" columns={COLUMNS} rows={items} />
            ) : (
              <Empty title="No users yet">
                A user appears with their first consent event. Send one to <code>POST /v1/consents/events</code>, or{' '}
                <SectionLink to={['links']}>build a link</SectionLink> and open it.
              </Empty>
            )}
            <PageSteps {...steps} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function UsersPage(): ReactNode {
  const may = useMay();
  return (
    <Page title="Users" lead="What each person has agreed to, and how it came about.">
      <Search />
      {may('read', 'administer') && <UserList />}
    </Page>
  );
}
