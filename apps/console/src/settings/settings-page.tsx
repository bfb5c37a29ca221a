import { type ReactNode, useState } from 'react';
import { byId } from '../api/api';
import { Failure, toFailure } from '../api/failure';
import type { Organization, OrganizationPatch } from '../api/types';
import { useSession } from '../session/session-context';
import { ReadOnlyWithout } from '../session/with-scope';
import { CopyField } from '../ui/copy';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { splitList } from '../ui/text';
import { useToast } from '../ui/toasts';
import { useSharedDraft } from '../ui/use-shared-draft';
import { Collisions, collisionsIn } from './collisions';
import { useOrganization } from './use-organization';

type Draft = Omit<
  Organization,
  'id' | 'public_key' | 'allowed_redirect_hosts' | 'has_catalogue' | 'retention' | 'created_at' | 'updated_at'
> & { allowed_redirect_hosts: string };

const draftOf = (organization: Organization): Draft => ({
  name: organization.name,
  allowed_redirect_hosts: organization.allowed_redirect_hosts?.join('\n') ?? '',
  validate_purpose_id: organization.validate_purpose_id,
  confirm_links: organization.confirm_links,
  allow_unauthenticated_sync: organization.allow_unauthenticated_sync,
  user_id_matching: organization.user_id_matching,
  address_field: organization.address_field,
  send_validation_emails: organization.send_validation_emails,
  keep_sign_up_ip: organization.keep_sign_up_ip,
});

interface Props {
  organization: Organization;
  onSaved: () => void;
  onCollisions: (groups: string[][]) => void;
}

function SettingsForm({ organization, onSaved, onCollisions }: Props): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind, save } = useSharedDraft(organization, draftOf, () =>
    api.GET('/v1/organizations/{id}', byId(organization.id)),
  );

  async function submit(): Promise<void> {
    const patch: OrganizationPatch = {
      ...draft,
      address_field: draft.address_field?.trim() || null,
      allowed_redirect_hosts: splitList(draft.allowed_redirect_hosts),
    };
    onCollisions([]);
    await save((headers) =>
      api.PATCH('/v1/organizations/{id}', { ...byId(organization.id), headers, body: patch }),
    ).catch((error: unknown) => {
      const groups = collisionsIn(toFailure(error).details.problems);
      onCollisions(groups);
      throw groups.length > 0
        ? new Failure('Nothing was saved: different users would be taken for one. They are listed below.')
        : error;
    });
    toast('Settings saved.');
    onSaved();
  }

  return (
    <Form submit="Save settings" onSubmit={submit}>
      <TextField label="Name" required {...bind('name')} />
      <TextField
        label="Allowed redirect hosts"
        rows={4}
        placeholder={'www.example.com\n*.example.org'}
        hint="One on each line. While the list is empty, whoever holds a digest link can make it redirect to any site."
        {...bind('allowed_redirect_hosts')}
      />
      <CheckField
        label="Refuse IDs that the catalogue lacks"
        hint="For API events, imports and new links, which otherwise get a warning. A person's click is never refused."
        {...bind('validate_purpose_id')}
      />
      <CheckField
        label="Every link asks for confirmation"
        hint="Mail scanners open links. With this on, opening one shows a button, and only the button acts."
        {...bind('confirm_links')}
      />
      <CheckField
        label="Devices may sync without a digest"
        hint="Anyone who knows a user's ID can then read and change that user's choices."
        {...bind('allow_unauthenticated_sync')}
      />
      <CheckField
        label="Mail confirmations by itself"
        hint="For events and consent tokens that ask for validation by email. Forms always do."
        {...bind('send_validation_emails')}
      />
      <CheckField
        label="Keep the IP address of a sign-up"
        hint="It becomes part of the evidence, and is personal data."
        {...bind('keep_sign_up_ip')}
      />
      <TextField
        label="Field that holds the email address"
        placeholder="metadata.email"
        hint="For audiences, mail and the do-not-contact list. Where it holds none, a user's ID counts, if that is an address."
        {...bind('address_field')}
        value={draft.address_field ?? ''}
      />
      <SelectField
        label="User IDs match"
        options={{ exact: 'Exactly', email: 'As email addresses' }}
        hint="As email addresses, case, outer spaces and invisible characters do not count. Users who would then be the same must be merged first."
        {...bind('user_id_matching')}
      />
    </Form>
  );
}

export function SettingsPage({ onSaved }: { onSaved: () => void }): ReactNode {
  const resource = useOrganization();
  const [collisions, setCollisions] = useState<string[][]>([]);
  return (
    <Page title="Settings" lead="These hold for the whole organization.">
      <Loaded resource={resource}>
        {(organization) => (
          <div className="columns">
            <Card title="Organization">
              <ReadOnlyWithout scope="manage" task="administer">
                <SettingsForm organization={organization} onSaved={onSaved} onCollisions={setCollisions} />
              </ReadOnlyWithout>
            </Card>
            <Card title="Identifiers">
              <CopyField label="Organization ID" value={organization.id} />
              <CopyField label="Public key" value={organization.public_key} />
              <p className="hint">
                The public key names the organization in digest links and on devices. It is no secret.
              </p>
            </Card>
          </div>
        )}
      </Loaded>
      {collisions.length > 0 && <Collisions groups={collisions} />}
    </Page>
  );
}
