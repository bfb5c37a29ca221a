import type { Consents } from '@assent/event-schema';
import { Code, Flag, HttpUrl, Id, LANGUAGE_PATTERN, Nested, OneOf, Shape, Text, Translated } from '@assent/validation';
import type { OrganizationCall } from './call';
import type { GivenText, Translations } from './catalogue/shared-fields';
import type { PreferenceSheet } from './link-preferences';
import type { ChoicesStanding, RegulationChoices, Withdrawn } from './link-results';

export * from './link-languages';
export * from './link-preferences';
export * from './link-results';

export const PAGE_TEXT_KEYS = [
  'confirm_title',
  'confirm_text',
  'confirm_button',
  'saved_title',
  'saved_text',
  'pending_text',
  'unchanged_title',
  'unchanged_text',
  'preferences_title',
  'preferences_text',
  'preferences_empty_text',
  'preferences_unknown_text',
  'preferences_stale_text',
  'preferences_link',
  'lapsed_text',
  'save_button',
  'unsubscribe_all_button',
  'error_title',
  'error_text',
  'error_temporary_text',
  'error_code',
  'subscribe',
  'unsubscribe',
  'subscribed',
  'unsubscribed',
  'allowed',
  'refused',
  'no_choice',
  'legitimate_interest',
  'privacy_policy',
  'subscribed_title',
  'subscribed_text',
  'unsubscribed_title',
  'unsubscribed_text',
  'confirm_again_text',
  'stale_text',
  'already_title',
  'already_text',
  'not_in_effect_text',
  'not_in_effect',
  'lapsed',
  'unknown_user_text',
  'preferences_others_text',
  'preferences_unticked_text',
  'unsubscribe_listed_button',
  'undo_text',
  'resubscribe_button',
  'undo_button',
  'reason_title',
  'reason_too_many',
  'reason_not_relevant',
  'reason_never_signed_up',
  'reason_other',
  'reason_button',
  'reason_saved_text',
  'preferences_brand_text',
  'signup_title',
  'signup_text',
  'signup_button',
  'request_text',
  'request_button',
  'form_email',
  'form_sent_title',
  'form_sent_text',
  'form_address_text',
  'form_choose_text',
  'form_busy_text',
  'form_gone_text',
  'mail_confirm_subject',
  'mail_confirm_text',
  'mail_preferences_subject',
  'mail_preferences_text',
  'mail_ignore_text',
] as const;
export type PageTextKey = (typeof PAGE_TEXT_KEYS)[number];

/** The preference page lists at most so many. */
export const MAX_LISTED_PURPOSES = 500;

/** Each key is a text, or texts by language, as in the catalogue. */
@Shape({ example: { saved_title: { en: 'All done', de: 'Erledigt' } } })
export class PageTexts {}
for (const key of PAGE_TEXT_KEYS) {
  Translated({ maxLength: 2000, optional: true, nullable: true })(PageTexts.prototype, key);
}

const A_LANGUAGE = { optional: true, expected: 'a language code such as en or pt-BR' };
const A_MAILBOX = { optional: true, nullable: true, maxLength: 400 };

@Shape({
  example: {
    color: '#0b6e4f',
    privacy_policy_url: 'https://www.example.com/privacy',
    texts: { saved_title: { en: 'All done', de: 'Erledigt' } },
  },
})
export class LinkPagesPatch {
  @Id({ optional: true })
  organization_id?: string;

  @Text({
    optional: true,
    nullable: true,
    maxLength: 256 * 1024,
    description: 'A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI.',
  })
  logo?: string | null;

  @Code(/^#([0-9a-f]{3}){1,2}$/, {
    optional: true,
    nullable: true,
    letterCase: 'lower',
    expected: 'a colour such as #0b6e4f',
    description: 'Of buttons and links. Where text would be hard to read in it, a darker shade is used.',
  })
  color?: string | null;

  @HttpUrl({ optional: true, nullable: true })
  privacy_policy_url?: string | null;

  @Code(LANGUAGE_PATTERN, {
    ...A_LANGUAGE,
    description: 'For readers whose own languages the pages lack. Default: `en`.',
  })
  default_language?: string;

  @Nested(() => PageTexts, {
    optional: true,
    nullable: true,
    description: 'Your own texts. Keys and languages that a change leaves out stay, and `null` removes one.',
  })
  texts?: Partial<Record<PageTextKey, GivenText | null>> | null;

  @Id({
    optional: true,
    nullable: true,
    list: true,
    maxItems: MAX_LISTED_PURPOSES,
    description: 'The purposes that the preference page lists, in order. Empty: the whole catalogue.',
  })
  purposes_id?: string[] | null;

  @Flag({ optional: true, description: "A digest link may open the preference page, which shows the user's choices." })
  allow_digest_preferences?: boolean;

  @Text({
    ...A_MAILBOX,
    description: 'The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`.',
  })
  mail_from?: string | null;

  @Text({ ...A_MAILBOX, description: 'Where answers to mail go.' })
  reply_to?: string | null;
}

export const LINK_PAGE_FIELDS = [
  'organization_id',
  'logo',
  'color',
  'privacy_policy_url',
  'default_language',
  'texts',
  'purposes_id',
  'allow_digest_preferences',
];

/** How an organization's link pages look, and what they say. */
@Shape({ always: LINK_PAGE_FIELDS })
export class LinkPages extends LinkPagesPatch {
  declare organization_id: string;
  declare logo: string | null;
  declare color: string | null;
  declare privacy_policy_url: string | null;
  declare default_language: string;
  declare texts: Partial<Record<PageTextKey, Translations>>;
  declare purposes_id: string[];
  declare allow_digest_preferences: boolean;
}

export const PREVIEW_PAGES = [
  'preferences',
  'confirm',
  'saved',
  'subscribed',
  'unsubscribed',
  'error',
  'signup_form',
  'preferences_form',
  'form_sent',
  'confirmation_mail',
  'preferences_mail',
] as const;

@Shape({ example: { page: 'saved', language: 'de', settings: { color: '#0b6e4f' } } })
export class PagePreviewInput {
  @Id({ optional: true })
  organization_id?: string;

  @OneOf(PREVIEW_PAGES, { optional: true, description: 'Default: `preferences`.' })
  page?: (typeof PREVIEW_PAGES)[number];

  @Code(LANGUAGE_PATTERN, A_LANGUAGE)
  language?: string;

  @Id({ optional: true, description: 'Start from this brand.' })
  brand_id?: string;

  @Nested(() => LinkPagesPatch, { optional: true, description: 'Changes to try out. They are not stored.' })
  settings?: LinkPagesPatch;
}

export class PagePreview {
  @Text({ maxLength: 2 ** 25, description: 'The whole page, for a made-up user.' })
  html!: string;

  @Text({ optional: true, maxLength: 4000, description: 'Of a mail.' })
  subject?: string;

  @Text({ optional: true, maxLength: 2 ** 20, description: "A mail's text part." })
  text?: string;
}

/** All that a page takes from its brand, or its organization. */
export interface Branding {
  /** Missing for the default brand. */
  brandId?: string;
  name: string;
  settings: LinkPages;
}

export interface NamesQuery {
  purposes: string[];
  vendors: string[];
  preferences: string[];
}

/** What the catalogue calls the IDs that were asked for. Those that it lacks are left out. */
export interface CatalogueNames {
  purposes: [id: string, name: Translations][];
  vendors: [id: string, name: string][];
  preferences: [id: string, name: Translations, values: [id: string, name: Translations][]][];
}

export interface LinkPageSubjects {
  /** A `brandId` that the organization never had gives the default brand. */
  'assent.link-pages.get': OrganizationCall<{ brandId?: string }, Branding>;
  'assent.link-pages.update': OrganizationCall<{ patch: LinkPagesPatch }, LinkPages>;
  /** The pages as they would be after `patch`, for somebody who has made no choice. */
  'assent.link-pages.try': OrganizationCall<
    { patch: LinkPagesPatch; languages: string[]; brandId?: string },
    { branding: Branding; sheet: PreferenceSheet }
  >;
  'assent.link-pages.names': OrganizationCall<NamesQuery, CatalogueNames>;
  /** `null` for a digest link, unless the organization allows those. */
  'assent.link-pages.sheet': OrganizationCall<
    {
      organizationUserId: string;
      regulation: string;
      languages: string[];
      byDigest: boolean;
      /** The link's own list. */
      purposesId?: string[];
      brandId?: string;
      withRefusals?: boolean;
    },
    PreferenceSheet | null
  >;
  'assent.link-pages.standing': OrganizationCall<{ organizationUserId: string } & RegulationChoices, ChoicesStanding>;
  /** With `refused`, only clicks on a link that refuses all of that count. */
  'assent.link-pages.withdrawn': OrganizationCall<
    { organizationUserId: string; sinceMs: number; refused?: Consents },
    Withdrawn
  >;
}
