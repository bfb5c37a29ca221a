import type { Problems } from '@assent/errors';
import {
  Code,
  Flag,
  Id,
  JsonObject,
  LANGUAGE_PATTERN,
  Nested,
  OneOf,
  Shape,
  Translated,
  WholeNumber,
} from '@assent/validation';
import type { Call, OrganizationCall } from './call';
import type { GivenText, Translations } from './catalogue/shared-fields';

export const NOTICE_TEXT_KEYS = [
  'title',
  'notice_text',
  'devices_text',
  'accept_button',
  'refuse_button',
  'more_button',
  'close_button',
  'privacy_policy',
  'dialog_title',
  'dialog_text',
  'essential',
  'vendors_title',
  'website',
  'save_button',
  'reopen_button',
  'opt_out_text',
  'opt_out_button',
  'allow_button',
  'opted_out_text',
  'gpc_text',
  'applied_text',
  'joined_text',
  'conflict_text',
] as const;
export type NoticeTextKey = (typeof NOTICE_TEXT_KEYS)[number];

/** The strictest comes first. */
export const NOTICE_REGULATIONS = ['gdpr', 'cpra', 'none'] as const;
export type NoticeRegulation = (typeof NOTICE_REGULATIONS)[number];

export const NOTICE_POSITIONS = ['bottom', 'bottom-left', 'bottom-right', 'top', 'popup'] as const;

export const GOOGLE_SIGNALS = [
  'ad_storage',
  'ad_user_data',
  'ad_personalization',
  'analytics_storage',
  'functionality_storage',
  'personalization_storage',
  'security_storage',
] as const;

const PURPOSES = { optional: true, nullable: true, list: true, maxItems: 100 };
/** A cookie lasts no longer in Chromium. */
const SECONDS = { optional: true, min: 1, max: 400 * 86_400 };
const MAX_PLACES = 500;

@Shape({ example: { title: { en: 'Cookies', de: 'Cookies' } } })
export class NoticeTexts {}
for (const key of NOTICE_TEXT_KEYS) {
  Translated({ maxLength: 2000, optional: true, nullable: true })(NoticeTexts.prototype, key);
}

function checkMaps({ google_consent_mode, regulations_by_place }: NoticePatch): Problems | undefined {
  const isIn = (values: readonly unknown[], value: unknown): boolean => values.includes(value);
  if (
    !Object.values(google_consent_mode ?? {}).every((signals) =>
      [signals].flat().every((one) => isIn(GOOGLE_SIGNALS, one)),
    )
  )
    return { google_consent_mode: `must give each purpose some of: ${GOOGLE_SIGNALS.join(', ')}` };
  const places = Object.entries(regulations_by_place ?? {});
  if (places.length > MAX_PLACES) return { regulations_by_place: `may have at most ${MAX_PLACES} places` };
  if (
    !places.every(
      ([place, regulation]) => /^[A-Z]{2}(-[A-Z\d]{1,3})?$/.test(place) && isIn(NOTICE_REGULATIONS, regulation),
    )
  )
    return { regulations_by_place: `must give places such as US or US-CA one of: ${NOTICE_REGULATIONS.join(', ')}` };
  return undefined;
}

@Shape({ check: checkMaps, example: { purposes_id: ['analytics', 'ads'], gpc: ['ads'], position: 'bottom' } })
export class NoticePatch {
  @Id({ optional: true })
  organization_id?: string;

  @Id({ ...PURPOSES, description: 'The purposes of the catalogue that it asks about, in order.' })
  purposes_id?: string[] | null;

  @Id({ ...PURPOSES, description: 'Those that are listed, but need no consent.' })
  essential_purposes_id?: string[] | null;

  @Id({ ...PURPOSES, maxItems: 1000, description: 'Partners of the catalogue. Each needs its `default_purposes_id`.' })
  vendors_id?: string[] | null;

  @Id({
    ...PURPOSES,
    description: "What Global Privacy Control and `cpra`'s opt-out refuse. Empty: under `cpra`, all.",
  })
  gpc?: string[] | null;

  @JsonObject({
    optional: true,
    nullable: true,
    description: "Google's signals, by purpose.",
    example: { analytics: ['analytics_storage'] },
  })
  google_consent_mode?: Record<string, string | string[]> | null;

  @WholeNumber({ ...SECONDS, description: 'Seconds for which a grant lasts. Default: 365 days.' })
  consent_duration?: number;

  @WholeNumber({ ...SECONDS, description: 'Seconds for which a refusal of everything lasts. Default: 184 days.' })
  denied_consent_duration?: number;

  @OneOf(NOTICE_POSITIONS, { optional: true })
  position?: (typeof NOTICE_POSITIONS)[number];

  @Flag({ optional: true, description: 'Without it, the site needs a control that calls `Didomi.preferences.show()`.' })
  reopen_button?: boolean;

  @Nested(() => NoticeTexts, {
    optional: true,
    nullable: true,
    description: 'Your own texts. Keys and languages that a change leaves out stay, and `null` removes one.',
  })
  texts?: Partial<Record<NoticeTextKey, GivenText | null>> | null;

  @Id({
    optional: true,
    nullable: true,
    description: 'Whose name, look and privacy policy. Default: `/v1/link-pages`.',
  })
  brand_id?: string | null;

  @OneOf(NOTICE_REGULATIONS, { optional: true, description: 'For places that are not listed. Default: `gdpr`.' })
  regulation?: NoticeRegulation;

  @JsonObject({
    optional: true,
    nullable: true,
    description: "By country or region. It needs the gateway's `ASSENT_COUNTRY_HEADER`.",
    example: { 'US-CA': 'cpra' },
  })
  regulations_by_place?: Record<string, NoticeRegulation> | null;

  @OneOf(['restore', 'keep'], {
    optional: true,
    description: "`restore`: a logout brings back the device's own choices.",
  })
  on_logout?: 'restore' | 'keep';

  @OneOf(['refusal', 'latest'], {
    optional: true,
    description: 'Which wins at a login, where device and account differ.',
  })
  on_conflict?: 'refusal' | 'latest';
}

export const DEFAULT_NOTICE: Omit<NoticeSettings, 'organization_id'> = {
  purposes_id: [],
  essential_purposes_id: [],
  vendors_id: [],
  gpc: [],
  google_consent_mode: {},
  consent_duration: 365 * 86_400,
  // No six months are longer.
  denied_consent_duration: 184 * 86_400,
  position: 'bottom',
  reopen_button: true,
  texts: {},
  brand_id: null,
  regulation: 'gdpr',
  regulations_by_place: { 'US-CA': 'cpra' },
  on_logout: 'restore',
  on_conflict: 'refusal',
};

/** What an organization's consent notice asks, and how it looks. */
@Shape({ always: ['organization_id', ...Object.keys(DEFAULT_NOTICE)] })
export class NoticeSettings extends NoticePatch {
  declare organization_id: string;
  declare purposes_id: string[];
  declare essential_purposes_id: string[];
  declare vendors_id: string[];
  declare gpc: string[];
  declare google_consent_mode: Record<string, string[]>;
  declare consent_duration: number;
  declare denied_consent_duration: number;
  declare texts: Partial<Record<NoticeTextKey, Translations>>;
  declare regulation: NoticeRegulation;
  declare regulations_by_place: Record<string, NoticeRegulation>;
}

@Shape({ example: { language: 'de', settings: { position: 'popup' } } })
export class NoticePreviewInput {
  @Id({ optional: true })
  organization_id?: string;

  @Code(LANGUAGE_PATTERN, { optional: true, expected: 'a language code such as en or pt-BR' })
  language?: string;

  @OneOf(NOTICE_REGULATIONS, { optional: true })
  regulation?: NoticeRegulation;

  @Nested(() => NoticePatch, { optional: true, description: 'Changes to try out. They are not stored.' })
  settings?: NoticePatch;
}

export class NoticePreview {
  @JsonObject({ description: "What the notice's script would draw. Its form may change." })
  view!: object;
}

interface NoticeItem {
  id: string;
  number: number;
  aliases: string[];
  name: string;
}

/** A notice's settings, with its purposes and vendors in one reader's language. */
export interface NoticeContent {
  settings: NoticeSettings;
  brand: { name: string; color: string | null; hasLogo: boolean; privacyPolicy: string | null; language: string };
  purposes: (NoticeItem & {
    details?: string;
    essential: boolean;
    wording: { version: number; language?: string; validFrom?: number; lifetime?: number };
  })[];
  vendors: (NoticeItem & { purposes: string[]; website?: string })[];
}

export interface NoticeSubjects {
  'assent.notice.get': OrganizationCall<object, NoticeSettings>;
  'assent.notice.update': OrganizationCall<{ patch: NoticePatch }, NoticeSettings>;
  /** As it would be after `patch`. */
  'assent.notice.try': OrganizationCall<
    { patch: NoticePatch; languages: string[] },
    NoticeContent & { logo: string | null }
  >;
  'assent.notice.content': Call<{ publicKey: string; languages: string[] }, NoticeContent>;
  /** A `data:` URI. */
  'assent.notice.logo': Call<{ publicKey: string }, string | null>;
}
