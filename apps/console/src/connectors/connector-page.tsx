import type { Schemas } from '@assent/client';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { byId, dataOf } from '../api/api';
import { useResource } from '../api/use-resource';
import { goTo } from '../app/route';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, Facts, Page } from '../ui/layout';
import { Loaded, Notice } from '../ui/states';
import { counted } from '../ui/text';
import { ActionButton, useToast } from '../ui/toasts';
import { useDraft } from '../ui/use-draft';
import { Tags, Time } from '../ui/values';
import { ComparisonCard, effectOf } from './comparison-card';
import { Pitfalls, StateBadge } from './connector-state';
import { ContactsCard } from './contacts-card';
import { TRUST_HINT } from './new-connector-page';
import { type Connector, KEY_HINTS, TOOL_NAMES } from './tools';

const POLL_MS = 3000;

type Patch = Schemas['ConnectorPatch'];

function StateCard({ connector }: { connector: Connector }): ReactNode {
  const { backlog, agreed_at, link_fields } = connector;
  const behind = backlog?.waiting ? (
    <>
      {counted(backlog.waiting, 'address', 'addresses')}
      {backlog.waiting_since && (
        <>
          , since <Time at={backlog.waiting_since} seconds />
        </>
      )}
    </>
  ) : (
    'Nothing is waiting'
  );
  return (
    <Card title="State">
      <Facts
        facts={[
          ['Connector', <StateBadge key="state" connector={connector} />],
          ['Last agreed', agreed_at ? <Time at={agreed_at} seconds /> : 'Not yet'],
          ['Behind by', backlog ? behind : 'Unknown just now'],
          ['Refused by the tool', backlog?.refused ? counted(backlog.refused, 'address', 'addresses') : null],
          ['Fields for the unsubscribe and preference links', <Tags key="fields" tags={link_fields} />],
        ]}
      />
    </Card>
  );
}

function SettingsCard({
  connector,
  onSave,
}: {
  connector: Connector;
  onSave: (patch: Patch) => Promise<void>;
}): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind, change } = useDraft({ api_key: '', trust_opt_ins: connector.trust_opt_ins });

  async function save(): Promise<void> {
    const isChanged = draft.trust_opt_ins !== connector.trust_opt_ins;
    await onSave({
      api_key: draft.api_key.trim() || undefined,
      trust_opt_ins: isChanged ? draft.trust_opt_ins : undefined,
    });
    change({ api_key: '' });
    toast('Connector saved.');
  }

  async function remove(): Promise<void> {
    await api.DELETE('/v1/connectors/{id}', byId(connector.id));
    toast('Connector deleted.');
    goTo('connectors');
  }

  return (
    <Card
      title="Settings"
      actions={
        <ConfirmButton label="Delete" question="Delete this connector?" verb="Delete connector" onConfirm={remove}>
          The list stays as it is, and opt-outs no longer pass in either direction.
        </ConfirmButton>
      }
    >
      <Form submit="Save" onSubmit={save}>
        <TextField
          label="New key"
          type="password"
          hint={`${KEY_HINTS[connector.type]} Leave it empty to keep the present one.`}
          {...bind('api_key')}
        />
        <CheckField label="Trust the tool’s confirmed opt-ins" hint={TRUST_HINT} {...bind('trust_opt_ins')} />
      </Form>
    </Card>
  );
}

export function ConnectorPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const mayRead = useMay()('read');
  const resource = useResource(id, () => dataOf(api.GET('/v1/connectors/{id}', byId(id))), POLL_MS);
  const { data: loaded, reload } = resource;

  async function update(body: Patch): Promise<void> {
    await api.PATCH('/v1/connectors/{id}', { ...byId(id), body });
    reload();
  }

  async function compare(body: Schemas['ComparisonInput']): Promise<void> {
    await api.POST('/v1/connectors/{id}/compare', { ...byId(id), body });
    reload();
  }

  // If this fails, the card says that nothing was compared, and has a button for it.
  const preview = useEffectEvent(() => void compare({}).catch(() => undefined));
  const lacksPreview = mayRead && loaded?.paused && !loaded.comparison;
  useEffect(() => {
    if (lacksPreview) preview();
  }, [lacksPreview]);

  function switchOf({ paused, comparison }: Connector): ReactNode {
    if (!paused) return <ActionButton onAction={() => update({ paused: true })}>Switch off</ActionButton>;
    if (!mayRead || (comparison?.status !== 'done' && comparison?.status !== 'awaiting_approval')) return null;
    // Only what was shown as needing approval gets it.
    const switchOn = (): Promise<void> =>
      update({ paused: false }).then(() => compare({ repair: true, approve: comparison.needs_approval }));
    return (
      <ConfirmButton
        className="primary"
        label="Switch on"
        question="Switch it on?"
        verb="Approve and switch on"
        onConfirm={switchOn}
      >
        {comparison.repair && !comparison.needs_approval
          ? 'What has waited goes out, and both sides are compared and repaired.'
          : effectOf(comparison)}
      </ConfirmButton>
    );
  }

  return (
    <Page
      title={loaded ? `${TOOL_NAMES[loaded.type]}, list ${loaded.list_id}` : 'Connector'}
      lead={
        loaded && (
          <>
            For the purpose <bdi>{loaded.purpose}</bdi>, under {loaded.regulation}.
          </>
        )
      }
      back={{ label: 'Mail tools', to: ['connectors'] }}
      actions={loaded && switchOf(loaded)}
    >
      <Loaded resource={resource}>
        {(connector) => {
          const { paused_reason, problem, comparison, backlog } = connector;
          return (
            <>
              {paused_reason && (
                <Notice tone="bad">{paused_reason} Nothing is lost. Save a new key below, and it goes on.</Notice>
              )}
              {problem && !paused_reason && <Notice tone="warn">{problem}</Notice>}
              <StateCard connector={connector} />
              <ComparisonCard connector={connector} onCompare={mayRead ? compare : undefined} />
              {mayRead && (
                <ContactsCard
                  id={id}
                  moment={`${comparison?.finished_at} ${backlog?.waiting === 0} ${backlog?.refused}`}
                />
              )}
              <Pitfalls type={connector.type} />
              <SettingsCard key={String(connector.trust_opt_ins)} connector={connector} onSave={update} />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
