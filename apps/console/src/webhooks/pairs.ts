import { invalidField } from '../api/failure';

export interface PairDraft {
  name: string;
  value: string;
  /** What the API shows in place of a stored secret. Sent back, it keeps that secret. */
  sealed?: string;
}

export const NEW_PAIR: PairDraft = { name: '', value: '' };

export function mapOf(field: string, rows: PairDraft[]): Record<string, string> {
  const names = rows.map(({ name }) => name.trim());
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) throw invalidField(`${field}.${repeated}`, 'is given twice');
  return Object.fromEntries(rows.map(({ name, value, sealed = '' }) => [name.trim(), value || sealed]));
}
