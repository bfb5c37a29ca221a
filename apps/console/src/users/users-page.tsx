import { type ReactNode, useState } from 'react';
import type { User } from '../api/types';
import { useCursorPages } from '../api/use-cursor-pages';
import { goTo, href } from '../app/route';
import { useSession } from '../session/session-context';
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
  const [found, setFound] = useState<User[]>();

  async function find(): Promise<void> {
    setFound(undefined);
    const users = await findUsers(api, text);
    if (users[0] && users.length === 1) goTo('users', users[0].id);
    else setFound(users);
  }

  return (
    <div className="card stack search" role="search">
      <Form submit="Find" onSubmit={find}>
        <TextField
          label="Find a user"
          name="text"
          required
          placeholder="Your ID for them, or Assent's"
          value={text}
          onChange={setText}
        />
      </Form>
      {found?.length === 0 && <Notice>No user has this ID. It must match in full.</Notice>}
      {found && found.length > 0 && <Table label="Users with this ID" columns={COLUMNS} rows={found} />}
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
                <a href={href(['links'])}>build a link</a> and open it.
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
  return (
    <Page title="Users" lead="What each person has agreed to, and how it came about.">
      <Search />
      <UserList />
    </Page>
  );
}
