import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Question } from '../api/types';
import { useMay, useSession } from '../session/session-context';
import { CheckField, SelectField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/layout';
import { saveFile } from '../ui/save-file';
import { Notice } from '../ui/states';
import { counted } from '../ui/text';
import { useDraft } from '../ui/use-draft';
import { type Downloaded, downloadAudience } from './download';

const LISTS = { audience: 'May be mailed', suppression: 'Must not be mailed' };
const FORMATS = { csv: 'CSV, for Excel', jsonl: 'JSON Lines' };

interface Draft {
  list: keyof typeof LISTS;
  format: keyof typeof FORMATS;
  links: boolean;
  preference_links: boolean;
}

export function DownloadCard({ question }: { question: Question }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const { draft, bind } = useDraft<Draft>({
    list: 'audience',
    format: 'csv',
    links: false,
    preference_links: false,
  });
  const [rowsSoFar, setRowsSoFar] = useState<number>();
  const [saved, setSaved] = useState<Omit<Downloaded, 'content'>>();
  const stop = useRef<AbortController>(undefined);
  useEffect(() => () => stop.current?.abort(), []);

  async function download(): Promise<void> {
    const { list, ...options } = draft;
    const { signal } = (stop.current = new AbortController());
    setSaved(undefined);
    setRowsSoFar(0);
    try {
      const query = { ...question, ...options, suppression: list === 'suppression' };
      const { content, ...file } = await downloadAudience(api, query, signal, setRowsSoFar);
      saveFile(file.name, content);
      setSaved(file);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      setRowsSoFar(undefined);
    }
  }

  return (
    <Card title="Download a list">
      <Form
        submit="Download"
        onSubmit={download}
        onCancel={rowsSoFar === undefined ? undefined : () => stop.current?.abort()}
      >
        <div className="field-row">
          <SelectField label="Who" options={LISTS} {...bind('list')} />
          <SelectField label="Format" options={FORMATS} {...bind('format')} />
        </div>
        <p className="hint">
          {draft.list === 'audience'
            ? 'Everyone whose grant stands at this moment. Anonymous users have no address, and are left out.'
            : 'A suppression list for your mail tool: everyone who has refused, or whose grant has lapsed.'}
        </p>
        {may('write') && (
          <>
            <CheckField
              label="Add unsubscribe links"
              hint="One for each person, with the one-click email headers. They last five years."
              {...bind('links')}
            />
            <CheckField
              label="Add preference links"
              hint="Each opens the page where that person changes their choices."
              {...bind('preference_links')}
            />
          </>
        )}
        {rowsSoFar !== undefined && <Notice>Downloading: {counted(rowsSoFar, 'row')} so far</Notice>}
        {saved && (
          <Notice tone={saved.isWarned ? 'warn' : 'good'}>
            Saved {saved.name}, with {counted(saved.rows, 'row')}.
            {saved.isWarned && ' It came with a warning, so check it before you use it.'}
          </Notice>
        )}
      </Form>
    </Card>
  );
}
