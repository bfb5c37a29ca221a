import { type ReactNode, useContext } from 'react';
import { ProblemsContext } from '../ui/form';

/** The users who keep a form from switching to `user_id_matching: email`, as the API's refusal names them. */
export function Collisions(): ReactNode {
  const groups = Object.entries(useContext(ProblemsContext) ?? {}).filter(([key]) => key.startsWith('collisions['));
  if (groups.length === 0) return null;
  return (
    <div className="field">
      <span className="label">Users who would be the same</span>
      <ul className="stack tight" aria-label="Colliding users">
        {groups.map(([key, ids]) => (
          <li key={key}>
            <code>
              <bdi>{ids}</bdi>
            </code>
          </li>
        ))}
      </ul>
    </div>
  );
}
