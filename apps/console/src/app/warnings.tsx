import { WARNINGS } from '@assent/contracts/warnings';
import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { useSession } from '../session/session-context';
import { onWalkingAway } from './route';

const TEXTS = new Map<string, string>(Object.entries(WARNINGS));

function Warning({ code }: { code: string }): ReactNode {
  const parts = (TEXTS.get(code) ?? 'Assent found something that may be a mistake.').split('`');
  return (
    <li>
      {parts.map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))} <code>({code})</code>
    </li>
  );
}

/** Above every page, so that none can forget to show what the API warned of. */
export function Warnings(): ReactNode {
  const { warnings } = useSession();
  const codes = useSyncExternalStore(warnings.subscribe, () => warnings.codes);
  useEffect(() => onWalkingAway(warnings.clear), [warnings]);
  if (codes.length === 0) return null;

  return (
    <div className="notice warn warnings" role="alert" aria-label="Warnings">
      <strong>This may be a mistake</strong>
      <button type="button" className="plain" onClick={warnings.clear}>
        Dismiss
      </button>
      <ul>
        {codes.map((code) => (
          <Warning key={code} code={code} />
        ))}
      </ul>
    </div>
  );
}
