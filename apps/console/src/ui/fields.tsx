import { type ChangeEvent, type InputHTMLAttributes, type ReactNode, useContext, useId } from 'react';
import { problemOf } from '../api/failure';
import { ProblemsContext } from './form';
import type { Binding } from './use-draft';

interface FieldProps<Value> extends Binding<Value> {
  label: string;
  hint?: ReactNode;
}

interface ControlAttributes {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
  /** With its label, so that the form can speak of the field as the screen does. */
  'data-field': string;
  'data-field-label': string;
}

/** Ties a control to its label, its hint and its problem. */
function useField(name: string, label: string, hint: ReactNode): { control: ControlAttributes; notes: ReactNode } {
  const id = useId();
  const problem = problemOf(name, useContext(ProblemsContext));
  return {
    control: {
      id,
      'aria-describedby': `${id}-notes`,
      'aria-invalid': problem !== undefined,
      'data-field': name,
      'data-field-label': label,
    },
    notes: (
      <div id={`${id}-notes`} className="notes">
        {problem && <p className="problem">This {problem}.</p>}
        {hint && <p className="hint">{hint}</p>}
      </div>
    ),
  };
}

type TextProps = FieldProps<string> & { rows?: number } & Omit<InputHTMLAttributes<HTMLElement>, keyof Binding<string>>;

export function TextField({ label, hint, onChange, rows, ...attributes }: TextProps): ReactNode {
  const { control, notes } = useField(attributes.name, label, hint);
  const shared = {
    autoComplete: 'off',
    autoCapitalize: 'none',
    spellCheck: false,
    ...attributes,
    ...control,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(event.target.value),
  };
  return (
    <div className="field">
      <label htmlFor={control.id}>{label}</label>
      {rows ? <textarea rows={rows} {...shared} /> : <input {...shared} />}
      {notes}
    </div>
  );
}

/** `options` holds the label of each value. */
export function SelectField<Value extends string>(
  props: FieldProps<Value> & { options: Record<Value, string> },
): ReactNode {
  const { control, notes } = useField(props.name, props.label, props.hint);
  return (
    <div className="field">
      <label htmlFor={control.id}>{props.label}</label>
      <select {...control} value={props.value} onChange={(event) => props.onChange(event.target.value as Value)}>
        {Object.entries<string>(props.options).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {notes}
    </div>
  );
}

export function CheckField({ label, hint, name, value, onChange }: FieldProps<boolean>): ReactNode {
  const { control, notes } = useField(name, label, hint);
  return (
    <div className="check">
      <input type="checkbox" {...control} checked={value} onChange={(event) => onChange(event.target.checked)} />
      <label htmlFor={control.id}>{label}</label>
      {notes}
    </div>
  );
}

export function CheckList<Value extends string>(props: FieldProps<Value[]> & { options: readonly Value[] }): ReactNode {
  const { label, options, value: chosen, onChange } = props;
  const { control, notes } = useField(props.name, props.label, props.hint);
  const toggle = (option: Value): void =>
    onChange(chosen.includes(option) ? chosen.filter((other) => other !== option) : [...chosen, option]);
  return (
    <fieldset className="field" tabIndex={-1} {...control}>
      <legend>{label}</legend>
      <div className="check-list">
        {options.map((option) => (
          <label key={option}>
            <input type="checkbox" checked={chosen.includes(option)} onChange={() => toggle(option)} />
            <code>{option}</code>
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}
