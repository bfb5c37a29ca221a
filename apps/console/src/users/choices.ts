import { type Assignment, consentAssignments } from '@assent/choices';
import type { ChoiceName } from '@assent/contracts';
import type { Consents, Purpose } from '../api/types';

/** One thing that an event can set, and a status can hold. */
export interface Choice {
  kind: ChoiceName['kind'];
  id: string;
  field: 'enabled' | 'enabled_li' | 'value';
  /** Absent with the field `value` when an event clears all of a purpose's preferences. */
  preference?: string;
  /** `null`: no choice is made. */
  value: boolean | string | null;
  /** On one choice of each purpose: its wording, and in a status when it lapses. */
  terms?: Pick<Purpose, 'version' | 'language' | 'expires_at' | 'expired'> & { purposeId: string };
}

const KINDS = { purposes: 'purpose', channels: 'channel', vendors: 'vendor' } as const;

export const keyOf = ({ kind, id, field, preference }: Choice): string => JSON.stringify([kind, id, field, preference]);

/** Gives nothing for metadata, and for an item that is only named. */
function choiceOf([[, section, id = '', field, preference], value]: Assignment): Choice[] {
  if (section !== 'purposes' && section !== 'channels' && section !== 'vendors') return [];
  if (field !== 'enabled' && field !== 'enabled_li' && field !== 'values') return [];
  const choice = { kind: KINDS[section], id, value: value as Choice['value'] };
  return [field === 'values' ? { ...choice, field: 'value', preference } : { ...choice, field }];
}

function choicesOfItem(section: 'purposes' | 'channels', item: Purpose): Choice[] {
  const choices = consentAssignments('', { [section]: [item] }).flatMap(choiceOf);
  const { id, version, language, expires_at, expired } = item;
  const first = choices.find(({ value }) => value !== null) ?? choices[0];
  if (first && (version ?? expires_at) !== undefined)
    first.terms = { purposeId: id, version, language, expires_at, expired };
  return choices;
}

export function choicesOf({ purposes = [], channels = [], vendors, tcfcs, gpp_string }: Consents): Choice[] {
  return [
    ...purposes.flatMap((purpose) => choicesOfItem('purposes', purpose)),
    ...channels.flatMap((channel) => choicesOfItem('channels', channel)),
    ...consentAssignments('', { vendors }).flatMap(choiceOf),
    ...Object.entries({ 'IAB TCF': tcfcs, 'IAB GPP': gpp_string }).flatMap(([id, value]): Choice[] =>
      value === undefined ? [] : [{ kind: 'string', id, field: 'value', value }],
    ),
  ];
}

/** Under legitimate interest nothing is granted: the user objects, or does not. */
export function wordFor(field: Choice['field'], value: boolean | null): string {
  if (value === null) return 'No choice';
  if (field === 'enabled_li') return value ? 'No objection' : 'Objected';
  return value ? 'Granted' : 'Refused';
}
