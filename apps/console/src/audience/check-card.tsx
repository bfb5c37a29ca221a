import type { Reason } from '@assent/contracts';
import { type ReactNode, useState } from 'react';
import { dataOf } from '../api/api';
import type { CheckResult, Question } from '../api/types';
import { useSession } from '../session/session-context';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/layout';
import { formatNumber } from '../ui/text';
import { Badge, ShortList, type Tone } from '../ui/values';
import { idsIn, onePerPerson } from './pasted';

const REASONS: Record<Reason, [label: string, tone: Tone]> = {
  granted: ['Granted', 'good'],
  refused: ['Refused', 'bad'],
  expired: ['Lapsed', 'warn'],
  pending: ['Not confirmed', 'warn'],
  no_choice: ['No choice', 'neutral'],
  suppressed: ['Do not contact', 'bad'],
  unknown_user: ['Unknown', 'neutral'],
};

export function CheckCard({ question }: { question: Question }): ReactNode {
  const { api } = useSession();
  const [text, setText] = useState('');
  const [checked, setChecked] = useState<{ data: CheckResult[]; asked: string }>();
  const asked = JSON.stringify([question, text]);

  async function check(): Promise<void> {
    setChecked(undefined);
    const organization_user_ids = idsIn(text);
    const { data } = await dataOf(api.POST('/v1/consents/check', { body: { ...question, organization_user_ids } }));
    setChecked({ data: onePerPerson(data), asked });
  }

  // The answer goes once the question changes, so that it is not read as that of another purpose.
  const results = checked?.asked === asked ? checked.data : undefined;
  return (
    <Card title="Check before a send">
      <Form submit="Check" onSubmit={check}>
        <TextField
          label="User IDs"
          name="organization_user_ids"
          rows={5}
          required
          placeholder={'ana@example.com\ncrm-77'}
          hint="Up to 10,000, on lines or between commas. Names around addresses are dropped."
          value={text}
          onChange={setText}
        />
      </Form>
      {results && (
        <>
          <p role="status">
            <strong>
              {formatNumber(results.filter(({ allowed }) => allowed).length)} of {formatNumber(results.length)} may be
              mailed.
            </strong>
          </p>
          <ShortList className="verdicts" items={results} limit={10}>
            {({ organization_user_id, reason }) => (
              <>
                <bdi>{organization_user_id}</bdi>
                <Badge tone={REASONS[reason][1]}>{REASONS[reason][0]}</Badge>
              </>
            )}
          </ShortList>
        </>
      )}
    </Card>
  );
}
