import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Question } from '../api/types';
import { BrandField } from '../brands/brand-field';
import { useMay, useSession } from '../session/session-context';
import { CheckField, SelectField, TextField } from '../ui/fields';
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
  hasAddress: boolean;
  more: string;
  links: boolean;
  preference_links: boolean;
  renewal_links: boolean;
  lapses_before: string;
  brand_id: string;
}

export function DownloadCard({ question }: { question: Question }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const { draft, bind } = useDraft<Draft>({
    list: 'audience',
    format: 'csv',
    hasAddress: false,
    more: '',
    links: false,
    preference_links: false,
    renewal_links: false,
    lapses_before: '',
    brand_id: '',
  });
  const [rowsSoFar, setRowsSoFar] = useState<number>();
  const [saved, setSaved] = useState<Omit<Downloaded, 'content'>>();
  const stop = useRef<AbortController>(undefined);
  useEffect(() => () => stop.current?.abort(), []);

  async function download(): Promise<void> {
    const { list, hasAddress, more, renewal_links, lapses_before, brand_id, ...options } = draft;
    const renewals = list === 'audience' && { renewal_links, lapses_before: lapses_before || undefined };
    const fields = [hasAddress && 'email', more.trim()].filter((name) => name !== false).filter(Boolean);
    const { signal } = (stop.current = new AbortController());
    setSaved(undefined);
    setRowsSoFar(0);
    try {
      const query = {
        ...question,
        ...options,
        ...renewals,
        brand_id: brand_id || undefined,
        fields,
        suppression: list === 'suppression',
      };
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
            : 'A suppression list for your mail tool: everyone who has refused, whose grant has lapsed, or who is on the do-not-contact list.'}
        </p>
        <CheckField
          label="Add email addresses"
          hint="For people whose ID is a customer number."
          {...bind('hasAddress')}
        />
        <TextField
          label="More columns"
          placeholder="first_name, country"
          hint="Fields of the profile."
          {...bind('more')}
          name="fields"
        />
        {draft.list === 'audience' && (
          <TextField
            label="Only grants that lapse before"
            type="date"
            hint="Optional. To ask people in time."
            {...bind('lapses_before')}
          />
        )}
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
            {draft.list === 'audience' && (
              <CheckField
                label="Add renewal links"
                hint="Each shows a button that grants the purpose again. They last a year."
                {...bind('renewal_links')}
              />
            )}
            <BrandField {...bind('brand_id')} />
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
