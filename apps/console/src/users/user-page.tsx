import type { ReactNode } from 'react';
import { path } from '../api/url';
import { useResource } from '../api/use-resource';
import { goTo, href } from '../app/route';
import { CatalogueContext, useCatalogue } from '../catalogue/use-catalogue';
import { useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Card, type Fact, Facts, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { counted } from '../ui/text';
import { ActionButton, useToast } from '../ui/toasts';
import { Time } from '../ui/values';
import { downloadJson, fileNameFor } from './download';
import { StatusCard } from './status-card';
import { TimelineCard } from './timeline-card';
import { type UserData, loadUserData } from './user-data';
import './users.css';

function UserActions({ data: { user, events } }: { data: UserData }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const name = user.organization_user_id ?? user.id;

  // Loaded again, because the page may have been open for a while.
  async function download(): Promise<void> {
    downloadJson(fileNameFor(name), { exported_at: new Date().toISOString(), ...(await loadUserData(api, user.id)) });
  }

  async function erase(): Promise<void> {
    await api.delete(path`/consents/users/${user.id}`);
    toast('User erased.');
    goTo('users');
  }

  return (
    <>
      {user.organization_user_id && (
        <a className="button" href={href(['links'], { user: user.organization_user_id })}>
          Build a link
        </a>
      )}
      <ActionButton onAction={download}>Download data</ActionButton>
      <ConfirmButton label="Erase" question="Erase this user?" verb="Erase user" typed="erase" onConfirm={erase}>
        This deletes <bdi>{name}</bdi> and their {counted(events.length, 'event')} for good, and with them your record
        of what they agreed to. Webhooks receive <code>user.deleted</code>.
      </ConfirmButton>
    </>
  );
}

function ProfileCard({ user }: Pick<UserData, 'user'>): ReactNode {
  const text = (value: unknown): ReactNode =>
    value == null ? undefined : <bdi>{typeof value === 'string' ? value : JSON.stringify(value)}</bdi>;
  const metadata = Object.entries(user.metadata).map(([key, value]): Fact => [key, text(value)]);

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
  const resource = useResource(id, (api) => loadUserData(api, id));
  const { data: loaded } = resource;
  const catalogue = useCatalogue();

  return (
    <Page
      title={loaded ? (loaded.user.organization_user_id ?? 'Anonymous user') : 'User'}
      tabTitle="User"
      back={{ label: 'Users', to: ['users'] }}
      actions={loaded && <UserActions data={loaded} />}
    >
      <Loaded resource={resource}>
        {(data) => (
          <CatalogueContext value={catalogue}>
            <div className="columns with-aside">
              <div className="stack wide">
                <StatusCard status={data.status} />
                <ProfileCard user={data.user} />
              </div>
              <TimelineCard data={data} onConfirmed={resource.reload} />
            </div>
          </CatalogueContext>
        )}
      </Loaded>
    </Page>
  );
}
