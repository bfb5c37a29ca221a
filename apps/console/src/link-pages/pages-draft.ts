import type { PageTextKey, Translations } from '@assent/contracts';
import type { LinkPages, LinkPagesPatch, PagePreviewInput } from '../api/types';
import { languageName, translationsOf } from '../catalogue/texts';
import { splitLines } from '../ui/text';

export type PreviewPage = NonNullable<PagePreviewInput['page']>;
export type TextsByKey = Partial<Record<PageTextKey, Translations>>;

export interface PagesDraft {
  logo: string;
  color: string;
  privacy_policy_url: string;
  default_language: string;
  purposes_id: string;
  allow_digest_preferences: boolean;
  mail_from: string;
  reply_to: string;
  texts: TextsByKey;
}

export const textsByKey = (texts: LinkPages['texts']): TextsByKey =>
  Object.fromEntries(Object.entries(texts ?? {}).map(([key, text]) => [key, translationsOf(text)]));

export function draftOf(settings: LinkPages): PagesDraft {
  return {
    logo: settings.logo ?? '',
    color: settings.color ?? '',
    privacy_policy_url: settings.privacy_policy_url ?? '',
    default_language: settings.default_language,
    purposes_id: settings.purposes_id?.join('\n') ?? '',
    allow_digest_preferences: settings.allow_digest_preferences,
    mail_from: settings.mail_from ?? '',
    reply_to: settings.reply_to ?? '',
    texts: textsByKey(settings.texts),
  };
}

/** A text that was emptied is sent as it is, which removes it. */
export function patchOf(draft: PagesDraft): LinkPagesPatch {
  return {
    ...draft,
    logo: draft.logo || null,
    color: draft.color.trim() || null,
    privacy_policy_url: draft.privacy_policy_url.trim() || null,
    purposes_id: splitLines(draft.purposes_id),
  };
}

/** A text that is left empty takes the organization's own for the general case. */
export const GENERAL_TEXTS: Partial<Record<PageTextKey, PageTextKey>> = {
  subscribed_title: 'saved_title',
  subscribed_text: 'saved_text',
  unsubscribed_title: 'saved_title',
  unsubscribed_text: 'saved_text',
  confirm_again_text: 'confirm_text',
};

/** The texts of each page, with their labels. */
export const TEXT_LABELS: Record<PreviewPage, Partial<Record<PageTextKey, string>>> = {
  preferences: {
    preferences_title: 'Heading',
    preferences_text: 'Introduction',
    save_button: 'Save button',
    unsubscribe_all_button: 'Button that refuses all',
    unsubscribe_listed_button: 'The same, where only some purposes are listed',
    preferences_brand_text: 'On a brand’s page that lists its own purposes',
    preferences_others_text: 'Above grants that have no box',
    preferences_unticked_text: 'For options under an unticked purpose',
    lapsed_text: 'Beside a grant that has lapsed',
    no_choice: 'No choice',
    preferences_empty_text: 'With nothing to list',
    preferences_unknown_text: 'For a user with no choices',
    preferences_stale_text: 'When the page was out of date',
    privacy_policy: 'Privacy policy link',
  },
  confirm: {
    confirm_title: 'Heading',
    confirm_text: 'Introduction',
    confirm_button: 'Button',
    subscribe: 'Beside a grant',
    unsubscribe: 'Beside a refusal',
    confirm_again_text: 'Introduction when the person has chosen otherwise since',
    stale_text: 'When the page was out of date',
    already_title: 'Heading when it is their choice already',
    already_text: 'Introduction when it is their choice already',
  },
  saved: {
    saved_title: 'Heading',
    saved_text: 'Introduction',
    subscribed: 'Beside a grant',
    unsubscribed: 'Beside a refusal',
    allowed: 'Beside an allowed vendor or interest',
    refused: 'Beside a refused vendor or interest',
    legitimate_interest: 'Legitimate interest',
    pending_text: 'For a pending event',
    unchanged_title: 'Heading when nothing changed',
    unchanged_text: 'Introduction when nothing changed',
    preferences_link: 'Link back to the preferences',
    not_in_effect_text: 'Above choices that did not take effect',
    not_in_effect: 'Beside a choice that did not take effect',
    lapsed: 'Beside a grant that has lapsed',
  },
  subscribed: {
    subscribed_title: 'Heading',
    subscribed_text: 'Introduction',
  },
  unsubscribed: {
    unsubscribed_title: 'Heading',
    unsubscribed_text: 'Introduction',
    undo_text: 'Above the way back',
    resubscribe_button: 'Button that subscribes again',
    undo_button: 'The same, if nothing had been granted',
    reason_title: 'Question about the reason',
    reason_too_many: 'Reason: too many messages',
    reason_not_relevant: 'Reason: not relevant',
    reason_never_signed_up: 'Reason: never signed up',
    reason_other: 'Reason: other',
    reason_button: 'Button that sends the reason',
    reason_saved_text: 'Thanks for the reason',
  },
  error: {
    error_title: 'Heading',
    error_text: 'For a bad or expired link',
    error_temporary_text: 'For an outage',
    unknown_user_text: 'For a link whose user ID was not filled in',
    error_code: 'Before the code',
  },
  signup_form: {
    signup_title: 'Heading',
    signup_text: 'Introduction',
    form_email: 'Label of the address',
    signup_button: 'Button',
    form_address_text: 'For what is no address',
    form_choose_text: 'When no box is ticked',
    form_busy_text: 'For an outage, or too many attempts',
    form_gone_text: 'For a form that was deleted',
  },
  preferences_form: { request_text: 'Introduction', request_button: 'Button' },
  form_sent: { form_sent_title: 'Heading', form_sent_text: 'Introduction' },
  confirmation_mail: {
    mail_confirm_subject: 'Subject',
    mail_confirm_text: 'Above the link',
    mail_ignore_text: 'Below the link',
  },
  preferences_mail: {
    mail_preferences_subject: 'Subject',
    mail_preferences_text: 'Above the link',
    mail_ignore_text: 'Below the link',
  },
};

/** By code: the name of each language that has a text, and of the `more`. */
export function languagesIn(texts: TextsByKey[], more: string[]): Record<string, string> {
  const used = texts.flatMap((each) => Object.values(each)).flatMap((translations) => Object.keys(translations));
  return Object.fromEntries([...used, ...more].map((language) => [language, languageName(language)]));
}
