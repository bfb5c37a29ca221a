import { type ReactNode, createContext, useEffect, useRef, useState } from 'react';
import type { Problems } from '../api/failure';
import { useAction } from '../api/use-action';
import type { Labels } from './field-names';
import { FormFailure } from './form-failure';

/** Lets each field show what the API said about it. */
export const ProblemsContext = createContext<Problems | undefined>(undefined);

interface FormProps {
  submit: string;
  isDestructive?: boolean;
  canSubmit?: boolean;
  /** What it throws is shown in the form. */
  onSubmit: () => unknown;
  onCancel?: () => void;
  children: ReactNode;
}

export function Form({ submit, isDestructive, canSubmit = true, onSubmit, onCancel, children }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [labels, setLabels] = useState<Labels>(new Map());
  const { run, isBusy, failure } = useAction(onSubmit, () => {
    const fields = [...(form.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    setLabels(new Map(fields.map(({ dataset }) => [dataset.field ?? '', dataset.fieldLabel ?? ''])));
  });
  useEffect(() => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [failure]);

  return (
    <form
      ref={form}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        run();
      }}
    >
      <ProblemsContext value={failure?.details.problems}>{children}</ProblemsContext>
      {failure && <FormFailure failure={failure} labels={labels} />}
      <div className="actions">
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button className={isDestructive ? 'primary danger' : 'primary'} aria-busy={isBusy} disabled={!canSubmit}>
          {submit}
        </button>
      </div>
    </form>
  );
}
