import type { ReactNode } from 'react';
import { Card } from '../ui/layout';
import { ActionButton } from '../ui/toasts';
import type { Import, Options, Preview, Question, Reread } from './types';

type Answer = [label: string, patch: Options];

const MEANINGS = [
  ['Subscribed', 'subscribed'],
  ['Unsubscribed', 'unsubscribed'],
  ['Never chose', 'skip'],
] as const;

const ASKS: Record<string, string> = {
  status: 'What are its rows?',
  status_map: 'What does it mean?',
  heed_column: 'Is that about this list?',
  column: 'Which column holds the addresses or IDs?',
  encoding: 'Which languages is it in?',
};

function answersTo({ option, about = '' }: Question, options: Options, { files }: Preview): Answer[] {
  const adding = (name: 'status_map' | 'heed_column' | 'ignore_column', item: string): Options => ({
    [name]: [...(options[name] ?? []), item],
  });
  switch (option) {
    case 'status':
      return [
        ...(about && !/time|date|_at$/i.test(about)
          ? [[`“${about}” says it for each`, { status_column: about, status: null }] as Answer]
          : []),
        ...MEANINGS.map(([label, status]): Answer => [label, { status, status_column: null }]),
      ];
    case 'status_map':
      return MEANINGS.map(([label, meaning]) => [label, adding('status_map', `${about}=${meaning}`)]);
    case 'yes_means':
      return [
        ['Yes means subscribed', { yes_means: 'subscribed' }],
        ['Yes means unsubscribed', { yes_means: 'unsubscribed' }],
      ];
    case 'heed_column':
      return [
        ['Yes, do not mail them', adding('heed_column', about)],
        ['No, ignore the column', adding('ignore_column', about)],
      ];
    case 'date_order':
      return [
        ['The day comes first', { date_order: 'dmy' }],
        ['The month comes first', { date_order: 'mdy' }],
      ];
    case 'encoding':
      return [
        ['Western European', { encoding: 'windows-1252' }],
        ['Central European', { encoding: 'windows-1250' }],
      ];
    case 'column':
      return (files.at(-1)?.columns ?? []).slice(0, 30).map(({ heading }) => [heading, { column: heading }]);
    default:
      return [];
  }
}

function textOf({ text, option, blocks }: Question, { column }: Options): string {
  if (option === 'column' && !column) return 'It is not clear whom the rows are about.';
  return blocks ? text : `Some rows will be left out, because ${text}.`;
}

export function Questions({ job, preview, reread }: { job: Import; preview: Preview; reread: Reread }): ReactNode {
  if (preview.questions.length === 0) return null;
  return (
    <Card title="What is unclear">
      {preview.questions.map((question) => {
        const answers = answersTo(question, job.options, preview);
        return (
          <div key={question.text} className="import-question" role="group" aria-label={question.text}>
            <p>
              <strong>{textOf(question, job.options)}</strong>{' '}
              {answers.length > 0 ? ASKS[question.option] : 'Settle it under “Read it otherwise”.'}
            </p>
            <div className="answers">
              {answers.map(([label, patch]) => (
                <ActionButton key={label} onAction={() => reread(patch)}>
                  {label}
                </ActionButton>
              ))}
            </div>
          </div>
        );
      })}
    </Card>
  );
}
