import type { LinkAction } from '@assent/contracts';
import type { Consents, LinkInput } from '../api/types';
import { splitLines } from '../ui/text';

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
  /** What the preference page lists, one on each line. */
  purposes_id: string;
  redirect_url: string;
  language: string;
  brand_id: string;
  lifetime: string;
  unit: keyof typeof SECONDS_PER;
  /** Kept apart, so that confirm mode comes on whenever a link begins to grant. */
  confirmRefusal: boolean;
  confirmGrant: boolean;
}

export const NEW_CHOICE: ChoiceDraft = { kind: 'purpose', id: '', choice: 'refuse' };

/** The API's own lifetime is 15 minutes, but a link made by hand usually goes into an email. */
export const NEW_LINK: LinkDraft = {
  organization_user_id: '',
  action: 'event.create',
  'event.regulation': 'gdpr',
  choices: [NEW_CHOICE],
  'event.id': '',
  purposes_id: '',
  redirect_url: '',
  language: '',
  brand_id: '',
  lifetime: '30',
  unit: 'days',
  confirmRefusal: false,
  confirmGrant: true,
};

/** A pending event counts as a grant: it waits for the person's own word. */
export function grants({ action, choices }: LinkDraft): boolean {
  return action === 'event.create' ? choices.some(({ choice }) => choice === 'grant') : action === 'event.update';
}

/** Only the lists in use, because the whole event travels in the URL. */
export function consentsOf(choices: ChoiceDraft[]): Consents {
  const consents: Consents = {};
  for (const { kind, id, choice } of choices) {
    const enabled = choice === 'grant';
    if (kind === 'vendor') ((consents.vendors ??= {})[enabled ? 'enabled' : 'disabled'] ??= []).push(id.trim());
    else (consents[`${kind}s`] ??= []).push({ id: id.trim(), enabled });
  }
  return consents;
}

function taskOf(draft: LinkDraft): Pick<LinkInput, 'event' | 'regulation' | 'purposes_id' | 'confirm'> {
  const { action } = draft;
  const confirm = grants(draft) ? draft.confirmGrant : draft.confirmRefusal;
  const regulation = draft['event.regulation'].trim();
  const purposes = splitLines(draft.purposes_id);
  if (action === 'preferences') return { regulation, purposes_id: purposes.length > 0 ? purposes : undefined };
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
    brand_id: draft.brand_id || undefined,
  };
}
