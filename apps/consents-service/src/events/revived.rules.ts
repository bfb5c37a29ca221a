import { type Path, isGrant } from '@assent/choices';
import { mayBeMailed } from '../audience/verdict.rules';
import type { Standing } from '../users/records.rules';

/** The grants that stand `after` some events have gone, and did not `before`. */
export function revivedGrants(before: Standing, after: Standing, nowMs: number = Date.now()): Path[] {
  const stands = (user: Standing, path: Path): boolean => {
    const [regulation, kind, purpose = '', field] = path;
    const isPurpose = kind === 'purposes' && field === 'enabled';
    return isPurpose ? mayBeMailed(user, { purpose, regulation }, nowMs) : Boolean(user.status.get(path)?.[1]);
  };
  const grants = after.status.entries().filter(([path, value]) => isGrant([path, value]));
  return grants.map(([path]) => path).filter((path) => !stands(before, path) && stands(after, path));
}
