import { type ReactNode, type SyntheticEvent, useId, useLayoutEffect, useRef, useState } from 'react';
import { TextField } from './fields';
import { Form } from './form';

interface DialogProps {
  title: string;
  isWide?: boolean;
  /** Beside the title, for a dialog that is read more than filled in. */
  actions?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is drawn. The browser holds the focus inside it, and gives it back afterwards. */
export function Dialog({ title, isWide, actions, onClose, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  // A layout effect, because the focus returns only if the dialog is closed while it is still in the document.
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  function cancel(event: SyntheticEvent): void {
    // React hands this event up to an enclosing dialog, and Escape should close only the top one.
    if (event.target === ref.current) onClose();
  }

  return (
    <dialog ref={ref} className={isWide ? 'stack broad' : 'stack'} aria-labelledby={id} onCancel={cancel}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </dialog>
  );
}

interface ConfirmProps {
  label: string;
  /** The dialog's question, and the word on its button. */
  question: string;
  verb: string;
  /** What must be typed first, where a slip could not be made good. */
  typed?: string;
  className?: string;
  /** Choices to make before confirming. */
  fields?: ReactNode;
  onConfirm: () => Promise<void>;
  children: ReactNode;
}

/** A button that says what it is about to do, and asks. */
export function ConfirmButton(props: ConfirmProps): ReactNode {
  const { label, question, verb, typed = '', className = 'danger', fields, onConfirm, children } = props;
  const [answer, setAnswer] = useState<string>();
  const close = (): void => setAnswer(undefined);

  return (
    <>
      <button type="button" className={className} onClick={() => setAnswer('')}>
        {label}
      </button>
      {answer !== undefined && (
        <Dialog title={question} onClose={close}>
          <Form
            submit={verb}
            isDestructive={className.includes('danger')}
            canSubmit={answer.trim().toLowerCase() === typed}
            onSubmit={() => onConfirm().then(close)}
            onCancel={close}
          >
            <p>{children}</p>
            {fields}
            {typed && (
              <TextField label={`Type “${typed}” to go on`} name="answer" value={answer} onChange={setAnswer} />
            )}
          </Form>
        </Dialog>
      )}
    </>
  );
}
