import { type ReactNode, createContext, useEffect, useRef } from 'react';
import type { Problems } from '../api/failure';
import { useAction } from '../api/use-action';
import { Notice } from './states';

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
  const { run, isBusy, failure } = useAction(onSubmit);
  const form = useRef<HTMLFormElement>(null);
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
      {failure && <Notice tone="bad">{failure.message}</Notice>}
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
