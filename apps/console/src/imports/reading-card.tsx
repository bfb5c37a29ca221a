import type { ReactNode } from 'react';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card, type Fact, Facts } from '../ui/layout';
import { useDraft } from '../ui/use-draft';
import type { Import, Options, Preview, Reread } from './types';

type File = Preview['files'][number];

const ROLES: Record<File['columns'][number]['role'], string> = {
  id: 'Who',
  address: 'Address',
  status: 'Status',
  do_not_mail: 'Do not mail',
  date: 'Date',
  grant_date: 'Subscribed on',
  refusal_date: 'Unsubscribed on',
  detail: 'Kept as evidence',
  unused: 'Not used',
};

const FIELDS = [
  'column',
  'status_column',
  'status',
  'grant_date_column',
  'refusal_date_column',
  'date',
  'date_order',
  'timezone',
  'regulation',
] as const;
const STATUSES = {
  '': 'As the file says',
  subscribed: 'Subscribed',
  unsubscribed: 'Unsubscribed',
  bounced: 'Bounced',
  skip: 'Never chose',
};
const ORDERS = { '': 'Ask if unclear', dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };

function factsOf({ columns }: File): Fact[] {
  return Object.entries(ROLES).map(([role, label]): Fact => {
    const headings = columns.filter((column) => column.role === role).map(({ heading }) => heading);
    return [label, headings.length > 0 ? <bdi>{headings.join(', ')}</bdi> : undefined];
  });
}

function OptionsForm({ options, files, reread }: { options: Options; files: File[]; reread: Reread }): ReactNode {
  const { draft, bind } = useDraft(
    Object.fromEntries(FIELDS.map((name) => [name, options[name] ?? ''])) as Record<(typeof FIELDS)[number], string>,
  );
  const headings = files.flatMap(({ columns }) => columns.map(({ heading }) => [heading, heading] as const));
  const columns = { ...Object.fromEntries(headings), '': 'Find it' };
  const save = (): Promise<void> =>
    reread({
      ...Object.fromEntries(FIELDS.map((name) => [name, draft[name].trim() || null])),
      regulation: draft.regulation.trim() || 'gdpr',
      // What yes means was said of one column.
      ...(draft.status_column !== (options.status_column ?? '') && { yes_means: null }),
      ...(draft.status_column && { status: null }),
    });

  return (
    <Form submit="Read it again" onSubmit={save}>
      <div className="field-row">
        <SelectField<string> label="Column of people" options={columns} {...bind('column')} />
        <SelectField<string> label="Column of statuses" options={columns} {...bind('status_column')} />
        {!draft.status_column && <SelectField<string> label="All rows are" options={STATUSES} {...bind('status')} />}
      </div>
      <div className="field-row">
        <SelectField<string>
          label="Column that dates a subscription"
          options={columns}
          {...bind('grant_date_column')}
        />
        <SelectField<string> label="Column that dates leaving" options={columns} {...bind('refusal_date_column')} />
        <TextField label="Date of rows that have none" type="date" {...bind('date')} />
      </div>
      <div className="field-row">
        <SelectField<string> label="Order in 01/02/2024" options={ORDERS} {...bind('date_order')} />
        <TextField label="Time zone" placeholder="UTC, or such as Europe/Paris" {...bind('timezone')} />
        <TextField label="Regulation" placeholder="gdpr" {...bind('regulation')} />
      </div>
    </Form>
  );
}

/** Without `reread`, it only tells how the file was read. */
export function ReadingCard({ job, preview, reread }: { job: Import; preview: Preview; reread?: Reread }): ReactNode {
  const { files, questions } = preview;
  const needsForm = questions.some(({ option }) => /date$|_column$|timezone/.test(option) && option !== 'heed_column');
  return (
    <Card title="How it is read">
      {files.map((file, index) => (
        <div key={index} className="stack">
          {files.length > 1 && (
            <h3>
              <bdi>{file.name}</bdi>
            </h3>
          )}
          <Facts facts={factsOf(file)} />
          {file.notes.map((note) => (
            <p key={note} className="hint">
              {note}
            </p>
          ))}
        </div>
      ))}
      {reread && (
        <details open={needsForm}>
          <summary>Read it otherwise</summary>
          <OptionsForm options={job.options} files={files} reread={reread} />
        </details>
      )}
    </Card>
  );
}
