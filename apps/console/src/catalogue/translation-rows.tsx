import type { ReactNode } from 'react';
import { TextField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';
import { NEW_TRANSLATION, type TranslationDraft } from './purpose-draft';

export function TranslationRows({ value: rows, onChange }: Binding<TranslationDraft[]>): ReactNode {
  const bind = (row: TranslationDraft, index: number, field: keyof TranslationDraft): Binding<string> => ({
    name: `${field}.${row.language.trim()}`,
    value: row[field],
    onChange: (value) => onChange(rows.with(index, { ...row, [field]: value })),
  });

  return (
    <div className="stack tight">
      {rows.map((row, index) => {
        const prose = { lang: row.language, dir: 'auto', spellCheck: true, autoCapitalize: 'sentences' };
        return (
          <div key={index} className="translation" role="group" aria-label={`Translation ${index + 1}`}>
            <TextField label="Language" required placeholder="pt-BR" {...bind(row, index, 'language')} />
            <TextField label="Name" required={index === 0} {...prose} {...bind(row, index, 'description')} />
            <TextField label="Details" rows={3} {...prose} {...bind(row, index, 'details')} />
            {rows.length > 1 && (
              <button type="button" className="plain danger" onClick={() => onChange(rows.toSpliced(index, 1))}>
                Remove language
              </button>
            )}
          </div>
        );
      })}
      <div>
        <button type="button" className="plain" onClick={() => onChange([...rows, NEW_TRANSLATION])}>
          Add a language
        </button>
      </div>
    </div>
  );
}
