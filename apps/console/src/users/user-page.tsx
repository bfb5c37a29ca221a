import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { goTo, href } from '../app/route';
import { CatalogueContext, useCatalogue } from '../catalogue/use-catalogue';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { CheckField } from '../ui/fields';
import { Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { ActionButton, useToast } from '../ui/toasts';
import { downloadJson, fileNameFor } from './download';
import { MailList } from '../mail/mail-list';
import { LooksCard } from './looks-card';
import { PendingCard } from './pending-card';
import { ProfileCard } from './profile-card';
import { StatusCard } from './status-card';
import { TimelineCard } from './timeline-card';
import { type PersonProps, assertAsShown, loadPerson, nameOf } from './user-data';
import './users.css';

function UserActions(props: PersonProps): ReactNode {
  const { user } = props.person;
  const { api } = useSession();
  const may = useMay();
  const toast = useToast();
  const name = nameOf(user);
  const [$suppress, setSuppress] = useState(true);

  async function download(): Promise<void> {
    downloadJson(fileNameFor(name), await dataOf(api.GET('/v1/consents/users/{id}/access-file', byId(user.id))));
    props.onChanged();
  }

  async function erase(): Promise<void> {
    await assertAsShown(api, props);
    await api.DELETE('/v1/consents/users/{id}', {
      params: { path: { id: user.id }, query: { $suppress, $exact: true } },
    });
    toast('User erased.');
    goTo('users');
  }

  return (
    <>
      {user.organization_user_id && may('write', 'audiences') && (
        <a className="button" href={href(['links'], { user: user.organization_user_id })}>
          Build a link
        </a>
      )}
      <a className="button" href={href(['users', user.id, 'receipt'])}>
        Receipt
      </a>
      <ActionButton onAction={download}>Download data</ActionButton>
      {may('rewrite', 'erase') && (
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

export function UserPage({ id }: { id: string }): ReactNode {
  const resource = useResource(id, (api) => loadPerson(api, id));
  const { data: loaded } = resource;
  const catalogue = useCatalogue();
  const [changes, setChanges] = useState(0);

  function onChanged(): void {
    setChanges((count) => count + 1);
    resource.reload();
  }

  return (
    <Page
      title={loaded ? (loaded.user.organization_user_id ?? 'Anonymous user') : 'User'}
      tabTitle="User"
      back={{ label: 'Users', to: ['users'] }}
      actions={loaded && <UserActions person={loaded} onChanged={onChanged} />}
    >
      <Loaded resource={resource}>
        {(data) => (
          <CatalogueContext value={catalogue}>
            <div className="columns with-aside">
              <div className="stack wide">
                <StatusCard person={data} onChanged={onChanged} />
                <ProfileCard person={data} onChanged={onChanged} />
              </div>
              <div key={`${data.user.id} ${changes}`} className="stack wide">
                <PendingCard userId={data.user.id} onConfirmed={onChanged} />
                <TimelineCard userId={data.user.id} onChanged={onChanged} />
                <MailList filter={{ user_id: data.user.id }} />
                <LooksCard userId={data.user.id} />
              </div>
            </div>
          </CatalogueContext>
        )}
      </Loaded>
    </Page>
  );
}
