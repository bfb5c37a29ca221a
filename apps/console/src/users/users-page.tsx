import type { CursorPage } from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { type ReactNode, useState } from 'react';
import { useResource } from '../api/use-resource';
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
      {found?.length === 0 && <Notice>No user has this ID. It must match in full, capitals included.</Notice>}
      {found && found.length > 0 && <Table label="Users with this ID" columns={COLUMNS} rows={found} />}
    </div>
  );
}

function UserList(): ReactNode {
  // A cursor leads only forward, so those that led here are kept for the way back.
  const [wanted, setWanted] = useState<string[]>([]);
  const page = useResource('users', async (api) => ({
    ...(await api.get<CursorPage<User>>('/consents/users', { $limit: PAGE_SIZE, $cursor: wanted.at(-1) })),
    trail: wanted,
  }));

  function follow(trail: string[]): void {
    setWanted(trail);
    page.reload();
  }

  return (
    <Card title="All users, oldest first">
      <Loaded resource={page}>
        {({ data, cursor, trail }) => (
          <>
            {data.length > 0 ? (
              <Table label="Users" columns={COLUMNS} rows={data} />
            ) : (
              <Empty title="No users yet">
                A user appears with their first consent event. Send one to <code>POST /v1/consents/events</code>, or{' '}
                <a href={href(['links'])}>build a link</a> and open it.
              </Empty>
            )}
            <PageSteps
              position={`Page ${trail.length + 1}`}
              onPrevious={trail.length > 0 ? () => follow(trail.slice(0, -1)) : undefined}
              onNext={cursor ? () => follow([...trail, cursor]) : undefined}
            />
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
