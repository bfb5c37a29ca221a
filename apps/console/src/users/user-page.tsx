import { type ReactNode, useState } from 'react';
import { useResource } from '../api/use-resource';
import { goTo, href } from '../app/route';
import { CatalogueContext, useCatalogue } from '../catalogue/use-catalogue';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { CheckField } from '../ui/fields';
import { Card, type Fact, Facts, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { ActionButton, useToast } from '../ui/toasts';
import { Time } from '../ui/values';
import { downloadJson, fileNameFor } from './download';
import { MailList } from '../mail/mail-list';
import { PendingCard } from './pending-card';
import { StatusCard } from './status-card';
import { TimelineCard } from './timeline-card';
import { type UserData, loadEverything, loadUser } from './user-data';
import './users.css';

function UserActions({ user }: Pick<UserData, 'user'>): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const toast = useToast();
  const name = user.organization_user_id ?? user.id;
  const [$suppress, setSuppress] = useState(true);

  async function download(): Promise<void> {
    downloadJson(fileNameFor(name), await loadEverything(api, user.id));
  }

  async function erase(): Promise<void> {
    await api.DELETE('/v1/consents/users/{id}', { params: { path: { id: user.id }, query: { $suppress } } });
    toast('User erased.');
    goTo('users');
  }

  return (
    <>
      {user.organization_user_id && may('write') && (
        <a className="button" href={href(['links'], { user: user.organization_user_id })}>
          Build a link
        </a>
      )}
      <a className="button" href={href(['users', user.id, 'receipt'])}>
        Receipt
      </a>
      <ActionButton onAction={download}>Download data</ActionButton>
      {may('rewrite') && (
        <ConfirmButton
          label="Erase"
          question="Erase this user?"
          verb="Erase user"
          typed="erase"
          onConfirm={erase}
          fields={
            <CheckField
              label="Keep them on the do-not-contact list"
              hint="Only a keyed hash of their addresses stays, so that no import brings them back."
              name="$suppress"
              value={$suppress}
              onChange={setSuppress}
            />
          }
        >
          This deletes <bdi>{name}</bdi>, their events and their history for good, and with them your record of what
          they agreed to. Webhooks receive <code>user.deleted</code>.
        </ConfirmButton>
      )}
    </>
  );
}

function ProfileCard({ user }: Pick<UserData, 'user'>): ReactNode {
  const text = (value: unknown): ReactNode =>
    value == null ? undefined : <bdi>{typeof value === 'string' ? value : JSON.stringify(value)}</bdi>;
  const metadata = Object.entries(user.metadata ?? {}).map(([key, value]): Fact => [key, text(value)]);

  return (
    <Card title="Profile">
      <Facts
        facts={[
          ['Assent ID', <code>{user.id}</code>],
          ['ID type', text(user.organization_user_id_type)],
          ['Email', text(user.email)],
          ['Phone', text(user.phone)],
          ['Country', user.country],
          ['Last seen in', user.last_seen_country],
          ['Created', <Time at={user.created_at} />],
          ['Updated', <Time at={user.updated_at} />],
        ]}
      />
      {metadata.length > 0 && (
        <div className="stack tight">
          <h3>Metadata</h3>
          <Facts facts={metadata} />
        </div>
      )}
    </Card>
  );
}

export function UserPage({ id }: { id: string }): ReactNode {
  const resource = useResource(id, (api) => loadUser(api, id));
  const { data: loaded } = resource;
  const catalogue = useCatalogue();
  const [confirmations, setConfirmations] = useState(0);

  function onConfirmed(): void {
    setConfirmations(confirmations + 1);
    resource.reload();
  }

  return (
    <Page
      title={loaded ? (loaded.user.organization_user_id ?? 'Anonymous user') : 'User'}
      tabTitle="User"
      back={{ label: 'Users', to: ['users'] }}
      actions={loaded && <UserActions user={loaded.user} />}
    >
      <Loaded resource={resource}>
        {(data) => (
          <CatalogueContext value={catalogue}>
            <div className="columns with-aside">
              <div className="stack wide">
                <StatusCard {...data} />
                <ProfileCard user={data.user} />
              </div>
              <div key={confirmations} className="stack wide">
                <PendingCard userId={data.user.id} onConfirmed={onConfirmed} />
                <TimelineCard userId={data.user.id} />
                <MailList filter={{ user_id: data.user.id }} />
              </div>
            </div>
          </CatalogueContext>
        )}
      </Loaded>
    </Page>
  );
}
