import { type ReactNode, useContext } from 'react';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { SelectField, TextField } from '../ui/fields';
import type { Binding } from '../ui/use-draft';
import { type ChoiceDraft, NEW_CHOICE } from './link-draft';
import './links.css';

/** Fills in the ID from the catalogue. One that it lacks can still be typed. */
export function Offer({ value, onChange }: Omit<Binding<string>, 'name'>): ReactNode {
  const catalogue = useContext(CatalogueContext);
  const { purposes } = catalogue;
  if (purposes.length === 0) return null;
  const names = purposes.map(({ id }): [string, string] => [id, catalogue.nameOf('purpose', id)]);
  return (
    <div className="offer">
      <SelectField
        label="From the catalogue"
        name="offer"
        options={Object.fromEntries([['', 'Choose…'], ...names.sort(([, one], [, other]) => one.localeCompare(other))])}
        value={purposes.some(({ id }) => id === value) ? value : ''}
        onChange={onChange}
      />
    </div>
  );
}

export function ChoiceRows({ value: choices, onChange }: Binding<ChoiceDraft[]>): ReactNode {
  function bind<Name extends keyof ChoiceDraft>(
    row: ChoiceDraft,
    index: number,
    name: Name,
  ): Binding<ChoiceDraft[Name]> {
    return { name, value: row[name], onChange: (value) => onChange(choices.with(index, { ...row, [name]: value })) };
  }

  return (
    <div className="stack tight">
      {choices.map((row, index) => (
        <div key={index} className="choice-row" role="group" aria-label={`Choice ${index + 1}`}>
          <SelectField label="Choice" options={{ refuse: 'Refuse', grant: 'Grant' }} {...bind(row, index, 'choice')} />
          <SelectField
            label="Kind"
            options={{ purpose: 'Purpose', channel: 'Channel', vendor: 'Vendor' }}
            {...bind(row, index, 'kind')}
          />
          {row.kind === 'purpose' && <Offer {...bind(row, index, 'id')} />}
          <TextField label="ID" required placeholder="newsletter" {...bind(row, index, 'id')} />
          {choices.length > 1 && (
            <button type="button" onClick={() => onChange(choices.toSpliced(index, 1))}>
              Remove
            </button>
          )}
        </div>
      ))}
      <div>
        <button type="button" className="plain" onClick={() => onChange([...choices, NEW_CHOICE])}>
          Add a choice
        </button>
      </div>
    </div>
  );
}
