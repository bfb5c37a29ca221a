import { type ReactNode, createContext, useContext, useEffect, useState } from 'react';
import { useAction } from '../api/use-action';

interface Toast {
  text: string;
  isFailure?: boolean;
}

const SHOWN_MS = 5000;

const ToastContext = createContext<(toast: Toast) => void>(() => undefined);

/** Says that something was done. A failure stays until it is dismissed. */
export function Toasts({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<Toast>();
  useEffect(() => {
    const timer = toast?.isFailure ? undefined : setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <ToastContext value={setToast}>
      {children}
      <div role="status">
        {toast && (
          <div className={toast.isFailure ? 'toast bad' : 'toast'}>
            <span>{toast.text}</span>
            <button type="button" className="plain" onClick={() => setToast(undefined)}>
              Dismiss
            </button>
          </div>
        )}
      </div>
    </ToastContext>
  );
}

export function useToast(): (text: string) => void {
  const show = useContext(ToastContext);
  return (text) => show({ text });
}

interface ActionButtonProps {
  className?: string;
  onAction: () => Promise<unknown>;
  children: ReactNode;
}

/** A button that calls the API outside any form, and so reports a failure as a toast. */
export function ActionButton({ className, onAction, children }: ActionButtonProps): ReactNode {
  const show = useContext(ToastContext);
  const { run, isBusy } = useAction(onAction, ({ message }) => show({ text: message, isFailure: true }));
  return (
    <button type="button" className={className} aria-busy={isBusy} onClick={run}>
      {children}
    </button>
  );
}
