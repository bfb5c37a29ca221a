import type { Problems } from '@assent/errors';
import { Regulation } from '@assent/event-schema';
import { Code, HttpUrl, Id, LANGUAGE_PATTERN, Nested, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import { A_NAME, BrandId, NAME_PATTERN } from './brands';
import type { Call, OrganizationCall } from './call';
import type { ListedPurpose } from './link-preferences';
import type { Letter } from './mails';
import type { OffsetPage, OffsetQuery } from './pages';

export const FORM_TYPES = ['signup', 'preferences'] as const;
export type FormType = (typeof FORM_TYPES)[number];

export const MAX_FORMS = 200;
export const MAX_FORM_PURPOSES = 20;

/** `trap` is a honeypot: people never see it, and programs fill in whatever they find. */
export const FORM_FIELDS = {
  address: 'email',
  purpose: 'purposes_id',
  version: 'version.',
  language: 'language',
  trap: 'website',
};

export const formUrl = (baseUrl: string, id: string): string => `${baseUrl}/forms/${id}/page`;

const PURPOSES = {
  optional: true,
  list: true,
  maxItems: MAX_FORM_PURPOSES,
  description: "What a sign-up asks for, in order. For `preferences`: what the page lists. Default: the brand's.",
};

/** It takes every field of a form, so that what was read can be sent back. */
@Shape({ example: { name: 'Footer' } })
export class FormPatch {
  @Id({ optional: true })
  organization_id?: string;

  @OneOf(FORM_TYPES, { optional: true, description: 'Cannot be changed.' })
  type?: FormType;

  @Code(NAME_PATTERN, { ...A_NAME, optional: true })
  name?: string;

  @Id(PURPOSES)
  purposes_id?: string[];

  @Id({ optional: true, nullable: true, description: '`null`: the default brand.' })
  brand_id?: string | null;

  @Regulation({ optional: true })
  regulation?: string;

  @Id({ optional: true, description: 'Set by Assent.' })
  id?: string;

  @HttpUrl({ optional: true, description: 'Set by Assent: the page, and where a form on your own site posts to.' })
  url?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;
}

export const checkForm = ({ type, purposes_id }: Pick<FormInput, 'type' | 'purposes_id'>): Problems | undefined =>
  type === 'signup' && !purposes_id?.length ? { purposes_id: 'must name at least one purpose' } : undefined;

@Shape<FormInput>({ check: checkForm, example: { type: 'signup', name: 'Footer', purposes_id: ['newsletter'] } })
export class FormInput {
  @Id({ optional: true })
  organization_id?: string;

  @OneOf(FORM_TYPES, { description: '`signup` mails a link that confirms; `preferences`, one to the preference page.' })
  type!: FormType;

  @Code(NAME_PATTERN, { ...A_NAME, description: 'For you. Visitors do not see it.' })
  name!: string;

  @Id(PURPOSES)
  purposes_id?: string[];

  @BrandId()
  brand_id?: string;

  @Regulation({ optional: true, description: 'Default: `gdpr`.' })
  regulation?: string;
}

@Shape({
  always: [
    'id',
    'organization_id',
    'type',
    'name',
    'purposes_id',
    'brand_id',
    'regulation',
    'url',
    'created_at',
    'updated_at',
  ],
})
export class Form extends FormPatch {
  declare id: string;
  declare organization_id: string;
  declare type: FormType;
  declare name: string;
  declare purposes_id: string[];
  declare brand_id: string | null;
  declare regulation: string;
  declare url: string;
}

export class FormLanguage {
  @Code(LANGUAGE_PATTERN, { optional: true, expected: 'a language code such as en or pt-BR' })
  language?: string;
}

@Shape({ example: { form: { type: 'signup', name: 'Footer', purposes_id: ['newsletter'] }, language: 'de' } })
export class FormPreviewInput extends FormLanguage {
  @Nested(() => FormInput, { description: 'It is not stored.' })
  form!: FormInput;
}

export class FormHtml {
  @Text({ maxLength: 2 ** 22, description: 'A plain form for your own site. It names the wording that it shows.' })
  html!: string;
}

/** Only the gateway knows the address under which it is reached. */
export type StoredForm = Omit<Form, 'url'>;

/** All that it takes to show a form, or to take it in. */
export interface OpenedForm {
  form: Pick<Form, 'id' | 'type' | 'purposes_id' | 'brand_id' | 'regulation'>;
  organization: { id: string; name: string };
  /** Where its maker reached Assent. A visitor's `Host` header must never decide where a mailed link leads. */
  baseUrl: string;
  /** Those that the catalogue still has, in the reader's language. */
  purposes: ListedPurpose[];
  keepsIp: boolean;
  /** For the address, if one was given: the ID of the user who has it in any spelling, or that of a new user. */
  organizationUserId?: string;
}

/** What a visitor has sent, and the mail that answers it. */
export interface Submission {
  form: OpenedForm['form'];
  address: string;
  letter: Letter;
  baseUrl: string;
}

export interface SignUpSubmission extends Submission {
  organizationUserId: string;
  /** Those that were ticked, with the wording that was shown. */
  purposes: { id: string; version?: number; language?: string }[];
  ip?: string;
}

export interface FormSubjects {
  'assent.forms.create': OrganizationCall<{ input: FormInput; baseUrl: string }, StoredForm>;
  'assent.forms.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<StoredForm>>;
  'assent.forms.get': OrganizationCall<{ id: string }, StoredForm>;
  'assent.forms.update': OrganizationCall<{ id: string; patch: FormPatch; baseUrl: string }, StoredForm>;
  'assent.forms.delete': OrganizationCall<{ id: string }, StoredForm>;
  'assent.forms.try': OrganizationCall<{ input: FormInput; languages: string[] }, OpenedForm>;
  'assent.forms.open': Call<{ id: string; languages: string[]; address?: string }, OpenedForm>;
  /** Neither reply says what became of it, so that no answer can. */
  'assent.forms.sign-up': OrganizationCall<SignUpSubmission, void>;
  'assent.forms.request-link': OrganizationCall<Submission, void>;
}
