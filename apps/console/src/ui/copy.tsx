import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { Dialog } from './dialog';
import { Notice } from './states';

const FEEDBACK_MS = 2500;

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const id = useId();
  const text = useRef<HTMLElement>(null);
  const [feedback, setFeedback] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setFeedback(undefined), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [feedback]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setFeedback('Copied');
    } catch {
      // A page served over plain HTTP has no clipboard API, except on localhost.
      if (text.current) getSelection()?.selectAllChildren(text.current);
      setFeedback(document.execCommand('copy') ? 'Copied' : 'Press Ctrl+C');
    }
  }

  return (
    <div className="field" role="group" aria-labelledby={id}>
      <span id={id} className="label">
        {label}
      </span>
      <div className="copy">
        <code ref={text}>{value}</code>
        <button type="button" aria-live="polite" aria-describedby={id} onClick={() => void copy()}>
          {feedback ?? 'Copy'}
        </button>
      </div>
    </div>
  );
}

interface ShownOnceProps {
  title: string;
  /** By label. */
  values: Record<string, string | undefined>;
  onClose: () => void;
  children?: ReactNode;
}

/** For a secret that the API gives out a single time. */
export function ShownOnce({ title, values, onClose, children }: ShownOnceProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <Notice tone="warn">Copy the secret now. It will not be shown again.</Notice>
      {Object.entries(values).map(([label, value]) => value && <CopyField key={label} label={label} value={value} />)}
      {children && <p className="hint">{children}</p>}
      <div className="actions">
        <button type="button" className="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
