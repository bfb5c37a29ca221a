import type { LinkAction } from '@assent/contracts';
import type { Consents, LinkInput } from '../api/types';

export const SECONDS_PER = { minutes: 60, hours: 3600, days: 86_400 };

export interface ChoiceDraft {
  kind: 'purpose' | 'channel' | 'vendor';
  id: string;
  choice: 'grant' | 'refuse';
}

export interface LinkDraft {
  organization_user_id: string;
  action: LinkAction;
  'event.regulation': string;
  choices: ChoiceDraft[];
  /** The pending event, when the link confirms one. */
  'event.id': string;
  redirect_url: string;
  language: string;
  lifetime: string;
  unit: keyof typeof SECONDS_PER;
  confirm: boolean;
}

export const NEW_CHOICE: ChoiceDraft = { kind: 'purpose', id: '', choice: 'refuse' };

/** The API's own lifetime is 15 minutes, but a link made by hand usually goes into an email. */
export const NEW_LINK: LinkDraft = {
  organization_user_id: '',
  action: 'event.create',
  'event.regulation': 'gdpr',
  choices: [NEW_CHOICE],
  'event.id': '',
  redirect_url: '',
  language: '',
  lifetime: '30',
  unit: 'days',
  confirm: false,
};

/** Only the lists in use, because the whole event travels in the URL. */
function consentsOf(choices: ChoiceDraft[]): Consents {
  const consents: Consents = {};
  for (const { kind, id, choice } of choices) {
    const enabled = choice === 'grant';
    if (kind === 'vendor') ((consents.vendors ??= {})[enabled ? 'enabled' : 'disabled'] ??= []).push(id.trim());
    else (consents[`${kind}s`] ??= []).push({ id: id.trim(), enabled });
  }
  return consents;
}

function taskOf(draft: LinkDraft): Pick<LinkInput, 'event' | 'regulation' | 'confirm'> {
  const { action, confirm } = draft;
  const regulation = draft['event.regulation'].trim();
  if (action === 'preferences') return { regulation };
  if (action === 'event.create') return { confirm, event: { regulation, consents: consentsOf(draft.choices) } };
  return { confirm, event: { id: draft['event.id'].trim(), status: 'confirmed' } };
}

export function inputOf(draft: LinkDraft): LinkInput {
  return {
    organization_user_id: draft.organization_user_id,
    action: draft.action,
    ...taskOf(draft),
    lifetime: Number(draft.lifetime) * SECONDS_PER[draft.unit],
    redirect_url: draft.redirect_url || undefined,
    language: draft.language.trim() || undefined,
  };
}
