import type { Schemas } from '@assent/client';
import { type ReactNode, useState } from 'react';
import { dataOf } from '../api/api';
import { goTo } from '../app/route';
import { useCatalogue } from '../catalogue/use-catalogue';
import { useSession } from '../session/session-context';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { Pitfalls } from './connector-state';
import { KEY_HINTS, TOOL_NAMES, type ToolType } from './tools';

export const TRUST_HINT = 'Someone who has made no choice here, and has confirmed a sign-up there, then gets a grant.';

interface Opened {
  access: Schemas['ToolAccess'];
  lists: Schemas['ToolList'][];
}

function ListCard({ access, lists }: Opened): ReactNode {
  const { api } = useSession();
  const { purposes } = useCatalogue();
  const { draft, bind } = useDraft({
    list_id: lists[0]?.id ?? '',
    purpose: '',
    regulation: 'gdpr',
    trust_opt_ins: false,
  });

  /** It is made switched off. Its page then shows what switching it on would do. */
  async function create(): Promise<void> {
    const body = { ...access, ...draft, purpose: draft.purpose.trim(), paused: true };
    goTo('connectors', (await dataOf(api.POST('/v1/connectors', { body }))).id);
  }

  if (lists.length === 0) return <Empty title="This key opens no list">Make one in the tool first.</Empty>;
  return (
    <Card title="The list and its purpose">
      <Form submit="See what would change" onSubmit={create}>
        <SelectField
          label="List"
          options={Object.fromEntries(lists.map(({ id, name }) => [id, name]))}
          {...bind('list_id')}
        />
        <div className="field-row">
          <TextField
            label="Purpose"
            required
            list="purposes"
            hint="Whoever has granted it belongs on the list."
            {...bind('purpose')}
          />
          <TextField label="Regulation" required {...bind('regulation')} />
        </div>
        <datalist id="purposes">
          {purposes.map(({ id }) => (
            <option key={id} value={id} />
          ))}
        </datalist>
        <CheckField label="Trust the tool’s confirmed opt-ins" hint={TRUST_HINT} {...bind('trust_opt_ins')} />
      </Form>
    </Card>
  );
}

export function NewConnectorPage(): ReactNode {
  const { api } = useSession();
  const { draft, bind } = useDraft<Record<'api_key' | 'base_url', string> & { type: ToolType }>({
    type: 'mailchimp',
    api_key: '',
    base_url: '',
  });
  const [opened, setOpened] = useState<Opened>();
  const access = { type: draft.type, api_key: draft.api_key.trim(), base_url: draft.base_url.trim() || undefined };
  const isSelfHosted = draft.type === 'listmonk';

  async function open(): Promise<void> {
    setOpened({ access, lists: (await dataOf(api.POST('/v1/connectors/lists', { body: access }))).data });
  }

  return (
    <Page
      title="Connect a list"
      lead="Nothing changes on either side until you switch it on."
      back={{ label: 'Mail tools', to: ['connectors'] }}
    >
      <Card title="The tool">
        <Form submit="Find its lists" onSubmit={open}>
          <SelectField label="Tool" options={TOOL_NAMES} {...bind('type')} />
          <TextField label="Key" type="password" required hint={KEY_HINTS[draft.type]} {...bind('api_key')} />
          <TextField
            label="URL"
            required={isSelfHosted}
            hint={isSelfHosted ? 'Where listmonk runs.' : 'Leave it empty, unless you use another endpoint.'}
            {...bind('base_url')}
          />
        </Form>
      </Card>
      {opened && JSON.stringify(opened.access) === JSON.stringify(access) && <ListCard {...opened} />}
      <Pitfalls type={draft.type} />
    </Page>
  );
}
