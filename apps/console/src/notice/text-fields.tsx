import type { NoticeTextKey } from '@assent/contracts';
import type { ReactNode } from 'react';
import { TextField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';
import type { Texts } from './notice-draft';

const LABELS: Record<NoticeTextKey, string> = {
  title: 'Title',
  notice_text: 'Text',
  accept_button: 'Button to accept',
  refuse_button: 'Button to refuse',
  more_button: 'Button to choose',
  close_button: 'Button to close',
  privacy_policy: 'Link to the privacy policy',
  devices_text: 'For someone who is logged in',
  dialog_title: "The dialog's title",
  dialog_text: "The dialog's text",
  essential: 'Beside an essential purpose',
  vendors_title: 'Above the vendors',
  website: "Link to a vendor's site",
  save_button: 'Button to save',
  reopen_button: 'Button to reopen',
  opt_out_text: 'CPRA: text',
  opt_out_button: 'CPRA: button to opt out',
  allow_button: 'CPRA: button to allow',
  opted_out_text: 'CPRA: after an opt-out',
  gpc_text: 'When Global Privacy Control was honoured',
  applied_text: "At login, when the account's choices were applied",
  joined_text: "At login, when the device's choices were saved",
  conflict_text: 'At login, when the two differed',
};

const MAIN_TEXTS = 2;

/** The texts in one language. An empty field shows the text that is used instead. */
export function NoticeTextFields(props: Binding<Texts> & { language: string; shipped: Texts }): ReactNode {
  const { language, shipped, value: texts, onChange } = props;
  const fields = (Object.keys(LABELS) as NoticeTextKey[]).map((key) => (
    <TextField
      key={key}
      name={`texts.${key}`}
      label={LABELS[key]}
      rows={key.endsWith('_text') ? 3 : undefined}
      dir="auto"
      placeholder={shipped[key]?.[language.slice(0, 2)] ?? shipped[key]?.en}
      value={texts[key]?.[language] ?? ''}
      onChange={(text) => onChange({ ...texts, [key]: { ...texts[key], [language]: text } })}
    />
  ));
  return (
    <>
      {fields.slice(0, MAIN_TEXTS)}
      <details>
        <summary>More texts</summary>
        <div className="stack">{fields.slice(MAIN_TEXTS)}</div>
      </details>
    </>
  );
}
