import type { ReactNode } from 'react';
import { byId } from '../api/api';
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
import { useDraft } from '../ui/use-draft';
import { Collisions } from './collisions';
import { useOrganization } from './use-organization';

function SettingsForm({ organization, onSaved }: { organization: Organization; onSaved: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind } = useDraft({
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

  async function save(): Promise<void> {
    const patch: OrganizationPatch = {
      ...draft,
      address_field: draft.address_field?.trim() || null,
      allowed_redirect_hosts: splitList(draft.allowed_redirect_hosts),
    };
    await api.PATCH('/v1/organizations/{id}', { ...byId(organization.id), body: patch });
    toast('Settings saved.');
    onSaved();
  }

  return (
    <Form submit="Save settings" onSubmit={save}>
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
      <Collisions />
    </Form>
  );
}

export function SettingsPage({ onSaved }: { onSaved: () => void }): ReactNode {
  const resource = useOrganization();
  return (
    <Page title="Settings" lead="These hold for the whole organization.">
      <Loaded resource={resource}>
        {(organization) => (
          <div className="columns">
            <Card title="Organization">
              <ReadOnlyWithout scope="manage">
                <SettingsForm organization={organization} onSaved={onSaved} />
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
    </Page>
  );
}
