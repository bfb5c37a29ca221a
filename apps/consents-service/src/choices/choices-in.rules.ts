import { type ChoiceGroup, type StoredChoices, noChoices } from '@assent/contracts';
import type { Status } from '../status/status.rules';

/** The part of a status that devices know: yes or no for purposes and vendors, under one regulation. */
export function choicesIn(status: Status, regulation: string): Omit<StoredChoices, 'createdMs'> {
  const choices = noChoices();
  const timesMs = noChoices() as unknown as StoredChoices['timesMs'];
  const cleared: [ChoiceGroup, string, number][] = [];
  let firstMs: number | null = null;
  let updatedMs: number | null = null;
  for (const [[, kind, id = '', field], value, atMs] of status.entries(regulation)) {
    if ((kind !== 'purposes' && kind !== 'vendors') || (field !== 'enabled' && field !== 'enabled_li')) continue;

    const group = field === 'enabled' ? kind : (`${kind}_li` as const);
    updatedMs = Math.max(updatedMs ?? 0, atMs);
    if (value === null) {
      cleared.push([group, id, atMs]);
      continue;
    }
    firstMs = Math.min(firstMs ?? atMs, atMs);
    choices[group][value ? 'enabled' : 'disabled'].push(id);
    timesMs[group][value ? 'enabled' : 'disabled'].push(atMs);
  }
  return { choices, timesMs, cleared, firstMs, updatedMs };
}
