import { idsOnLine, isAddress } from '@assent/addresses';
import type { Reason } from '@assent/contracts';
import type { CheckResult } from '../api/types';

/** Of two spellings of one address, the one that comes first here speaks for the person. */
const WEIGHT: Reason[] = ['refused', 'suppressed', 'expired', 'granted', 'pending', 'no_choice', 'unknown_user'];

export const idsIn = (text: string): string[] => [...new Set(text.split(/[\r\n]+/).flatMap(idsOnLine))];

export function onePerPerson(results: CheckResult[]): CheckResult[] {
  const people = new Map<string, CheckResult>();
  for (const result of results) {
    const id = result.organization_user_id;
    const person = isAddress(id) ? id.toLowerCase() : id;
    const other = people.get(person);
    if (!other || WEIGHT.indexOf(result.reason) < WEIGHT.indexOf(other.reason)) people.set(person, result);
  }
  return [...people.values()];
}
