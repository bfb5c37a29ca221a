import type { PageTextKey } from '@assent/contracts';
import { type ReactNode, useState } from 'react';
import { TextField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';
import { GENERAL_TEXTS, type PreviewPage, TEXT_LABELS, type TextsByKey } from './pages-draft';

interface TextFieldsProps extends Binding<TextsByKey> {
  page: PreviewPage;
  language: string;
  shipped: TextsByKey;
}

const generalText = (texts: TextsByKey, key: PageTextKey, language: string): string | undefined =>
  texts[GENERAL_TEXTS[key] ?? key]?.[language];

/** One page's texts in one language. An empty field shows the text that is used instead. */
export function TextFields({ page, language, shipped, value: texts, onChange }: TextFieldsProps): ReactNode {
  const base = language.split(/[-_]/)[0] ?? language;
  return (Object.entries(TEXT_LABELS[page]) as [PageTextKey, string][]).map(([key, label]) => (
    <TextField
      key={key}
      name={`texts.${key}`}
      label={label}
      rows={key.endsWith('_text') ? 3 : undefined}
      dir="auto"
      spellCheck
      placeholder={generalText(texts, key, language) || (shipped[key]?.[base] ?? shipped[key]?.en)}
      value={texts[key]?.[language] ?? ''}
      onChange={(text) => onChange({ ...texts, [key]: { ...texts[key], [language]: text } })}
    />
  ));
}

export function AddLanguage({ onAdd }: { onAdd: (language: string) => void }): ReactNode {
  const [code, setCode] = useState('');
  return (
    <div className="beside to-end">
      <TextField
        name="new-language"
        label="Another language"
        placeholder="sv or pt-BR"
        value={code}
        onChange={setCode}
      />
      <button
        type="button"
        disabled={!/^[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}$/i.test(code.trim())}
        onClick={() => {
          onAdd(code.trim());
          setCode('');
        }}
      >
        Add language
      </button>
    </div>
  );
}
