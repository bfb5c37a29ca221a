import type { Scope, Task } from '@assent/contracts';
import type { ReactNode } from 'react';
import { Notice } from '../ui/states';
import { useMay, useSession } from './session-context';
import './with-scope.css';

interface Props {
  scope: Scope;
  task?: Task;
  children: ReactNode;
}

/** Shows a form's values to somebody who may not save them. */
export function ReadOnlyWithout({ scope, task, children }: Props): ReactNode {
  const { member } = useSession();
  if (useMay()(scope, task)) return children;
  return (
    <>
      <Notice>
        {member ? (
          'Your role can see this, but not change it.'
        ) : (
          <span>
            Changing this needs a key with the scope <code>{scope}</code>.
          </span>
        )}
      </Notice>
      <fieldset className="read-only" disabled>
        {children}
      </fieldset>
    </>
  );
}
