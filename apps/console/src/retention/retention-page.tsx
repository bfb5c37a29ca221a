import type { Schemas } from '@assent/client';
import { type ReactNode, useState } from 'react';
import { type Api, byId, dataOf } from '../api/api';
import type { Organization } from '../api/types';
import { useResource } from '../api/use-resource';
import { useMay, useSession } from '../session/session-context';
import { useOrganization } from '../settings/use-organization';
import { ConfirmButton } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, type Fact, Facts, Page } from '../ui/layout';
import { Empty, Loaded, Notice } from '../ui/states';
import { formatNumber } from '../ui/text';
import { useToast } from '../ui/toasts';
import { useSharedDraft } from '../ui/use-shared-draft';
import { Time } from '../ui/values';

type Rules = Schemas['Retention'];
type Counts = Record<keyof typeof COUNTS, number>;

const POLL_MS = 5000;

const RULES: [name: keyof Rules, label: string, hint: string][] = [
  [
    'pending_days',
    'Unconfirmed sign-ups',
    'They are deleted after so many days, and with them a person who has nothing else.',
  ],
  ['anonymous_days', 'Anonymous visitors', 'They are erased so many days after their last choice.'],
  [
    'inactive_days',
    'Inactive people',
    'They are erased so many days after their last choice, unless a grant still stands.',
  ],
];

const COUNTS = {
  pending_events: 'Unconfirmed sign-ups deleted',
  pending_users: 'People erased with them',
  anonymous_users: 'Anonymous visitors erased',
  inactive_users: 'Inactive people erased',
  suppressed: 'Of the erased, kept as a hash because they had refused',
  spared: 'Kept, because they have refused and have no address',
};
const NAMES = Object.keys(COUNTS) as (keyof Counts)[];

const factsOf = (counts: Counts): Fact[] => NAMES.map((name) => [COUNTS[name], formatNumber(counts[name])]);

async function count(api: Api, retention: Rules, cursor?: string): Promise<Counts> {
  const part = await dataOf(api.POST('/v1/retention/run', { body: { dry_run: true, retention, cursor } }));
  const rest = part.cursor ? await count(api, retention, part.cursor) : undefined;
  return Object.fromEntries(NAMES.map((name) => [name, part[name] + (rest?.[name] ?? 0)])) as Counts;
}

const draftOf = ({ retention }: Organization): Record<string, string> =>
  Object.fromEntries(RULES.map(([name]) => [name, String(retention?.[name] ?? '')]));

/** It saves only rules whose effect it has just shown. */
function RulesForm({ organization, onSaved }: { organization: Organization; onSaved: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind, save } = useSharedDraft(organization, draftOf, () =>
    api.GET('/v1/organizations/{id}', byId(organization.id)),
  );
  const [preview, setPreview] = useState<{ of: object; counts: Counts }>();
  const counts = preview?.of === draft ? preview.counts : undefined;
  const retention: Rules = Object.fromEntries(RULES.map(([name]) => [name, draft[name] ? Number(draft[name]) : null]));

  async function submit(): Promise<void> {
    if (!counts) return setPreview({ of: draft, counts: await count(api, retention) });
    await save((headers) =>
      api.PATCH('/v1/organizations/{id}', { ...byId(organization.id), headers, body: { retention } }),
    );
    toast('Rules saved. They first run in an hour.');
    setPreview(undefined);
    onSaved();
  }

  return (
    <Form submit={counts ? 'Save these rules' : 'Preview'} isDestructive={counts !== undefined} onSubmit={submit}>
      {RULES.map(([name, label, hint]) => (
        <TextField
          key={name}
          label={label}
          hint={hint}
          type="number"
          min={1}
          placeholder="Keep"
          {...bind(name)}
          name={`retention.${name}`}
        />
      ))}
      {counts && (
        <>
          <Notice tone="warn">This is what the rules would do today. An erasure cannot be undone.</Notice>
          <Facts facts={factsOf(counts)} />
        </>
      )}
    </Form>
  );
}

function LatestRun({ hasRules }: { hasRules: boolean }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const resource = useResource('run', (api) => dataOf(api.GET('/v1/retention/run')), POLL_MS);
  const run = (): Promise<void> => api.POST('/v1/retention/run', { body: {} }).then(resource.reload);
  const button = hasRules && may('rewrite') && (
    <ConfirmButton label="Run now" question="Run the saved rules now?" verb="Run them" onConfirm={run}>
      What they cover is deleted for good.
    </ConfirmButton>
  );
  return (
    <Card title="Latest run" actions={button}>
      <Loaded resource={resource}>
        {({ started_at, finished_at, ...counts }) =>
          started_at ? (
            <Facts
              facts={[
                ['Begun', <Time at={started_at} />],
                ['Finished', finished_at ? <Time at={finished_at} /> : 'Not yet'],
                ...factsOf(counts),
              ]}
            />
          ) : (
            <Empty title="It has never run" />
          )
        }
      </Loaded>
    </Card>
  );
}

export function RetentionPage(): ReactNode {
  const resource = useOrganization();
  return (
    <Page
      title="Retention"
      lead="Keep data no longer than you should. The rules run daily, and never forget a refusal."
    >
      <Loaded resource={resource}>
        {(organization) => (
          <div className="columns">
            <Card title="Rules, in days">
              <RulesForm organization={organization} onSaved={resource.reload} />
            </Card>
            <LatestRun hasRules={Object.values(organization.retention ?? {}).some(Boolean)} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
