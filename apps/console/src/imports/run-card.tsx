import { type ReactNode, useState } from 'react';
import { byId } from '../api/api';
import { useSession } from '../session/session-context';
import { CheckField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/layout';
import { Notice } from '../ui/states';
import { counted } from '../ui/text';
import { ActionButton } from '../ui/toasts';
import { CountFacts } from './counts';
import type { Import, Preview, Reread } from './types';

const people = (count: number): string => counted(count, 'person', 'people');

interface Props {
  job: Import;
  preview: Preview;
  reread: Reread;
  onChanged: () => void;
}

/** What could be exactly backwards must be confirmed, however sure the heading seems. */
function assumptionsIn({ files }: Preview): string[] {
  const flags = files.flatMap(({ columns }) => columns).filter(({ yes_means }) => yes_means);
  return [
    ...new Set(flags.map(({ heading, yes_means }) => `Under “${heading}”, yes means ${yes_means}`)),
    ...(files.some(({ assumes_refusals }) => assumes_refusals) ? ['Everyone in this file has asked to leave'] : []),
  ];
}

export function RunCard({ job, preview, reread, onChanged }: Props): ReactNode {
  const { api } = useSession();
  const [confirmed, setConfirmed] = useState<string[]>([]);
  const [notify, setNotify] = useState(Boolean(job.options.notify));
  const { rows, effects, files } = preview;
  const assumptions = assumptionsIn(preview);
  const yesMeans = files.flatMap(({ columns }) => columns).find(({ yes_means }) => yes_means)?.yes_means;

  async function run(): Promise<void> {
    await api
      .POST('/v1/imports/{id}/run', { ...byId(job.id), body: { version: job.version, notify } })
      .finally(onChanged);
  }

  return (
    <Card title="What it will do">
      {effects && !job.options.suppress && (
        <Notice tone={effects.unsubscribes + effects.overturns > 0 ? 'warn' : 'neutral'}>
          <strong>
            It will subscribe {people(effects.subscribes)}, and unsubscribe {people(effects.unsubscribes)}.
            {effects.overturns > 0 && ` Of those whom it subscribes, ${effects.overturns} had refused earlier.`}
          </strong>
        </Notice>
      )}
      <ul className="import-rows" aria-label="First rows">
        {rows.map((row, index) => (
          <li key={index}>
            <bdi>{row}</bdi>
          </li>
        ))}
      </ul>
      <CountFacts job={job} />
      <Form submit="Run the import" canSubmit={assumptions.every((text) => confirmed.includes(text))} onSubmit={run}>
        {assumptions.map((text) => (
          <CheckField
            key={text}
            label={text}
            hint="Compare the rows above with your file, and tick this if it is right."
            name={text}
            value={confirmed.includes(text)}
            onChange={(isOn) => setConfirmed(isOn ? [...confirmed, text] : confirmed.filter((other) => other !== text))}
          />
        ))}
        {yesMeans && (
          <div className="answers">
            <ActionButton
              onAction={() => reread({ yes_means: yesMeans === 'subscribed' ? 'unsubscribed' : 'subscribed' })}
            >
              No, it is the other way round
            </ActionButton>
          </div>
        )}
        <CheckField
          label="Tell webhooks"
          hint="Off, your other systems hear nothing of this import."
          name="notify"
          value={notify}
          onChange={setNotify}
        />
      </Form>
    </Card>
  );
}
