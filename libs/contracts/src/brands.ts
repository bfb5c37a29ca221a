import { Code, Id, Shape, Text, Timestamp } from '@assent/validation';
import type { OrganizationCall } from './call';
import { LINK_PAGE_FIELDS, type LinkPages, LinkPagesPatch } from './link-pages';
import type { OffsetPage, OffsetQuery } from './pages';

export const MAX_BRANDS = 50;

/** One line that is not blank. It goes into the headers of mail. */
export const NAME_PATTERN = /^(?=.*\S)[^\r\n]{1,200}$/;
export const A_NAME = { expected: 'one line of 1 to 200 characters' };

export const BrandId = (): PropertyDecorator =>
  Id({ optional: true, blankIsAbsent: true, description: 'Whose look and purposes. Default: `/v1/link-pages`.' });

/** It takes every field of a brand, so that what was read can be sent back. */
@Shape({ example: { color: '#7a1f3d' } })
export class BrandPatch extends LinkPagesPatch {
  @Code(NAME_PATTERN, { ...A_NAME, optional: true })
  name?: string;

  @Id({ optional: true, description: 'Set by Assent.' })
  id?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;
}

@Shape({ example: { name: 'The Daily', color: '#7a1f3d', mail_from: 'The Daily <hello@daily.example.com>' } })
export class BrandInput extends LinkPagesPatch {
  @Code(NAME_PATTERN, { ...A_NAME, description: "Pages and mail show it in place of the organization's." })
  name!: string;
}

/** One of an organization's titles: a look, a sender and some purposes. */
@Shape({ always: [...LINK_PAGE_FIELDS, 'id', 'name', 'mail_from', 'reply_to', 'created_at', 'updated_at'] })
export class Brand extends BrandPatch {
  declare id: string;
  declare name: string;
  declare texts: LinkPages['texts'];
}

/** Logos and texts are large, so a list leaves them out. */
export class ListedBrand {
  @Id()
  id!: string;

  @Text()
  name!: string;

  @Text({ nullable: true })
  color!: string | null;

  @Text({ nullable: true })
  mail_from!: string | null;

  @Text({ nullable: true })
  reply_to!: string | null;

  @Timestamp()
  created_at!: string;
}

export interface BrandSubjects {
  'assent.brands.create': OrganizationCall<{ input: BrandInput }, Brand>;
  'assent.brands.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<ListedBrand>>;
  'assent.brands.get': OrganizationCall<{ id: string }, Brand>;
  /** Refuses a `brand_id` that the organization does not have. */
  'assent.brands.check': OrganizationCall<{ id: string }, void>;
  'assent.brands.update': OrganizationCall<{ id: string; patch: BrandPatch }, Brand>;
  'assent.brands.delete': OrganizationCall<{ id: string }, Brand>;
}
