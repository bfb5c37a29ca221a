import type { Problems } from '@assent/errors';
import { type Consents, EventInput, Regulation } from '@assent/event-schema';
import {
  Code,
  Flag,
  HttpUrl,
  Id,
  JsonObject,
  type JsonRecord,
  LANGUAGE_PATTERN,
  OneOf,
  Shape,
  Text,
  Timestamp,
  WholeNumber,
} from '@assent/validation';
import { BrandId } from './brands';
import type { Call, OrganizationCall } from './call';
import type { PreferenceForm, PreferenceSheet } from './link-preferences';
import type { RegulationChoices, WayBack } from './link-results';

@Shape({})
class LinkEvent extends EventInput {}

export const LINK_ACTIONS = ['event.create', 'event.update', 'preferences'] as const;
export type LinkAction = (typeof LINK_ACTIONS)[number];

export type LinkErrorCode =
  | 'MISSING_OID'
  | 'MISSING_SID'
  | 'INVALID_SID'
  | 'INVALID_ALG'
  | 'INVALID_DIGEST'
  | 'MISSING_ACTION'
  | 'MISSING_OUID'
  | 'INVALID_OUID'
  | 'MISSING_EVENT'
  | 'INVALID_EVENT'
  | 'MISSING_EVENT_ID'
  | 'UNKNOWN'
  | 'UNSUPPORTED_ACTION'
  | 'MISSING_TOKEN'
  | 'INVALID_TOKEN';

export const DEFAULT_LIFETIME_SECONDS = 900;
export const MAX_LIFETIME_SECONDS = 10 * 366 * 86_400;

/** So many links are made in one request. */
export const MAX_LINKS_AT_ONCE = 250;

/** A line of an email's header, with its name (RFC 5322). */
const MAX_HEADER_LINE = 998;

/** The values of the two email headers for one-click unsubscribing (RFC 8058). Null without a URL that can stand there. */
export function oneClickHeaders(url: string | undefined): Pick<Link, 'list_unsubscribe' | 'list_unsubscribe_post'> {
  if (url === undefined || `List-Unsubscribe: <${url}>`.length > MAX_HEADER_LINE)
    return { list_unsubscribe: null, list_unsubscribe_post: null };
  return { list_unsubscribe: `<${url}>`, list_unsubscribe_post: 'List-Unsubscribe=One-Click' };
}

function checkLink({ action, event }: LinkInput): Problems | undefined {
  if (action !== 'preferences') return event ? undefined : { event: 'is required' };
  return Object.keys(event ?? {}).length > 0 ? { event: 'has no place in a link to the preference page' } : undefined;
}

@Shape({
  unknownFields: 'keep',
  check: checkLink,
  example: {
    organization_user_id: 'crm-77',
    action: 'event.create',
    event: { consents: { purposes: [{ id: 'newsletter', enabled: false }] } },
    redirect_url: 'https://www.example.com/unsubscribed',
    lifetime: 31_536_000,
  },
})
export class LinkInput {
  @Id({ optional: true })
  organization_id?: string;

  @Id()
  organization_user_id!: string;

  @OneOf(LINK_ACTIONS)
  action!: LinkAction;

  @JsonObject({
    optional: true,
    describedAs: () => LinkEvent,
    description: 'The event to create, or the `id` of an event and the fields to change in it. None for `preferences`.',
  })
  event?: JsonRecord;

  @Regulation({ optional: true, description: 'For `preferences`: whose choices the page shows. Default: `gdpr`.' })
  regulation?: string;

  @Id({
    optional: true,
    list: true,
    maxItems: 500,
    description:
      "For `preferences`: the purposes that the page lists, and all that it can refuse. Default: the organization's.",
  })
  purposes_id?: string[];

  @Code(LANGUAGE_PATTERN, {
    optional: true,
    blankIsAbsent: true,
    expected: 'a language code such as en or pt-BR',
    description: "The language of the link's pages. Default: the reader's.",
  })
  language?: string;

  @BrandId()
  brand_id?: string;

  @HttpUrl({ optional: true })
  redirect_url?: string;

  @WholeNumber({ optional: true, min: 1, max: MAX_LIFETIME_SECONDS, description: 'In seconds. Default: 900.' })
  lifetime?: number;

  @Flag({ optional: true, description: 'Show a button instead of acting when the link is opened.' })
  confirm?: boolean;
}

@Shape({ always: ['organization_id', 'event', 'lifetime'] })
export class Link extends LinkInput {
  @JsonObject({ optional: true, description: 'As it was sent.' })
  declare event?: JsonRecord;

  @HttpUrl()
  url!: string;

  @HttpUrl({ description: 'Does the same as `url`, and fits a field of a mail tool.' })
  short_url!: string;

  @Timestamp()
  expires_at!: string;

  @Text({
    nullable: true,
    description: 'The value of the `List-Unsubscribe` email header. Null if the link refuses nothing.',
  })
  list_unsubscribe!: string | null;

  @Text({ nullable: true, description: 'The value of the `List-Unsubscribe-Post` email header. Null likewise.' })
  list_unsubscribe_post!: string | null;
}

/** A link as it arrived, still encoded: the rest of its path, and its query string. Either may be empty. */
export interface PresentedLink {
  token: string;
  query: string;
}

/** `inspect` never acts, `open` acts unless the link asks for confirmation, and `submit` acts. */
export type LinkIntent = 'inspect' | 'open' | 'submit';

/** What the gateway knows of whoever follows a link. */
export interface LinkVisit {
  /** From `Accept-Language`, best first. */
  languages: string[];
  /** Sent by our pages. A POST without one is a one-click unsubscribe. */
  form?: PreferenceForm;
  /** A success gets a page, unless it redirects. */
  wantsPage?: boolean;
}

export interface LinkOutcome {
  /** `ready`: the link is good, and nothing was done. `done` may still carry the warning `INVALID_OUID`. */
  state: 'done' | 'ready' | 'failed';
  error?: LinkErrorCode;
  /** The link may be good, but the choice could not be stored just now. */
  temporary?: boolean;
  /** Where to send the person, already checked against the allowed hosts, and without the error code. */
  redirectUrl?: string;
  /** Whose link it is, if that could be told. */
  organization?: { id: string; name: string };
  brandId?: string;
  /** The one that the link or its event sets. */
  language?: string;
  /** What was saved and is in effect, or what the button would save. */
  choices?: Consents;
  /** What was saved under other regulations. */
  elsewhere?: RegulationChoices[];
  /** What the link holds, and the status does not bear out. */
  missed?: { lapsed: Consents; others: Consents };
  /** The event waits for a confirmation, which is why its choices are `missed`. */
  isPending?: boolean;
  /** The link's ID cannot be the person's, as with a merge tag that was not filled in. */
  namesNobody?: boolean;
  /** The form was older than a choice that it would have undone, and was not carried out. */
  wasStale?: boolean;
  /** With `ready`, for a link that has an event. */
  confirmation?: {
    /** `again`: it would undo a later choice. `standing`: its choices are in effect. `used`: it has put them in effect. */
    state: 'new' | 'again' | 'standing' | 'used';
    /** The button sends it back. */
    seenMs: number;
  };
  /** With `done`: there was nothing to save. */
  isUnchanged?: boolean;
  wayBack?: WayBack;
  /** The way back was taken. */
  isUndone?: boolean;
  /** A reason for leaving has just been recorded. */
  hasReason?: boolean;
  /** For a link to the preference page. */
  preferences?: {
    /** With `ready`: what to show. */
    sheet?: PreferenceSheet;
    /** The form was out of date, and some of it was not saved. */
    wasStale?: boolean;
    /** Values were picked under a purpose that was not ticked, and were not saved. */
    hadStrayValues?: boolean;
  };
}

/** A link that is the same for many users. */
export type LinkTemplate = Omit<LinkInput, 'organization_id' | 'organization_user_id'>;

export interface LinkSubjects {
  /** One short URL for each user, in order. The template's event may have no `id`, since that would be one user's. */
  'assent.links.create-many': OrganizationCall<
    { template: LinkTemplate; organizationUserIds: string[]; baseUrl: string },
    { urls: string[]; expiresAt: string }
  >;
  'assent.links.create': OrganizationCall<{ input: LinkInput; baseUrl: string }, Link>;
  /** The long link alone, for Assent's own mail. It stores nothing. */
  'assent.links.create-mailed': OrganizationCall<
    { input: LinkInput; baseUrl: string },
    { url: string; expiresAt: string }
  >;
  'assent.links.follow': Call<{ link: PresentedLink; intent: LinkIntent; visit?: LinkVisit }, LinkOutcome>;
}
