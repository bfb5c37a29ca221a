import { type StoredChoices, noChoices } from '@assent/contracts';
import type { Entry } from '../status/ledger';

/** The part of a ledger that devices know: yes or no for purposes and vendors, under one regulation. */
export function choicesIn(ledger: Entry[], regulation: string): Omit<StoredChoices, 'createdMs'> {
  const choices = noChoices();
  const timesMs = noChoices() as unknown as StoredChoices['timesMs'];
  let firstMs: number | null = null;
  let updatedMs: number | null = null;
  for (const [[scope, kind, id = '', field], value, atMs] of ledger) {
    if (scope !== regulation || (kind !== 'purposes' && kind !== 'vendors')) continue;
    if (field !== 'enabled' && field !== 'enabled_li') continue;

    updatedMs = Math.max(updatedMs ?? 0, atMs);
    if (value === null) continue;
    firstMs = Math.min(firstMs ?? atMs, atMs);
    const [group, list] = [
      field === 'enabled' ? kind : (`${kind}_li` as const),
      value ? 'enabled' : 'disabled',
    ] as const;
    choices[group][list].push(id);
    timesMs[group][list].push(atMs);
  }
  return { choices, timesMs, firstMs, updatedMs };
}
