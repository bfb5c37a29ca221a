import type { ReactNode } from 'react';
import { TextField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';
import { NEW_PAIR, type PairDraft } from './pairs';
import './webhooks.css';

interface Props extends Binding<PairDraft[]> {
  /** What one row is, such as "Header". */
  noun: string;
  example: string;
  hint: string;
  isSecret?: boolean;
  /** Whether a value that is stored may be left as it is. */
  mayKeep?: boolean;
}

/** The names and values of a map, a row each. */
export function PairRows({
  name: field,
  value: rows,
  onChange,
  noun,
  example,
  hint,
  isSecret,
  mayKeep,
}: Props): ReactNode {
  return (
    <fieldset className="field">
      <legend>{noun}s</legend>
      <p className="hint">{hint}</p>
      {rows.map((row, index) => {
        const isStored = row.sealed !== undefined;
        const change = (changes: Partial<PairDraft>): void => onChange(rows.with(index, { ...row, ...changes }));
        return (
          <div key={index} className="pair-row" role="group" aria-label={`${noun} ${index + 1}`}>
            <TextField
              label="Name"
              name={field}
              required
              readOnly={isStored}
              placeholder={example}
              value={row.name}
              onChange={(name) => change({ name })}
            />
            <TextField
              label="Value"
              name={`${field}.${row.name.trim()}`}
              {...(isSecret && { type: 'password', autoComplete: 'new-password', required: !(isStored && mayKeep) })}
              hint={isStored && (mayKeep ? 'Empty keeps the stored one.' : 'The URL has moved, so give it again.')}
              value={row.value}
              onChange={(value) => change({ value })}
            />
            <button type="button" onClick={() => onChange(rows.toSpliced(index, 1))}>
              Remove
            </button>
          </div>
        );
      })}
      <div>
        <button type="button" className="plain" onClick={() => onChange([...rows, NEW_PAIR])}>
          Add a {noun.toLowerCase()}
        </button>
      </div>
    </fieldset>
  );
}
