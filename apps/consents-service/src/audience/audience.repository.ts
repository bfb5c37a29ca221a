import type { Question } from '@assent/contracts';
import { limitOf } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { foldId } from '../users/user-ids.rules';
import { catalogueAt } from '../catalogue/catalogue-cache';
import { allBoundedRows, boundedRows } from './bounded-rows';
import { ChoiceReader, type StoredChosen } from './choice-reader';

/** A question, with what its organization's settings add to it. */
export interface Inquiry {
  organizationId: string;
  question: Question;
  catalogue?: Catalogue;
  matchesEmail: boolean;
  reader: ChoiceReader;
}

interface Placed extends StoredChosen {
  place: string;
}

export interface ListedUser extends Placed {
  id: string;
  /** Only if they were asked for. */
  former_ids?: string[] | null;
}

const FORMER_OWNERS = `consents.former_ids named,
  LATERAL (SELECT ref, status, stamps, ledger FROM consents.users WHERE ref = user_ref LIMIT 1) users`;

/** The ways in which an ID finds a user: where to look, in which column, and whether the ID is folded first. */
const FINDINGS = {
  exact: ['consents.users named', 'organization_user_id', false],
  plain: ['consents.users named', 'organization_user_id', true],
  folded: ['consents.users named', 'folded_id', true],
  former: [FORMER_OWNERS, 'id', false],
  formerFolded: [FORMER_OWNERS, 'folded_id', true],
} as const;

export type Finding = keyof typeof FINDINGS;

/** Reads many users' choices of purposes and channels, straight from their rows. No call keeps a connection. */
@Injectable()
export class AudienceRepository {
  constructor(private readonly database: DataSource) {}

  async inquiry(organizationId: string, question: Question): Promise<Inquiry> {
    const { manager } = this.database;
    const [row] = await manager.query<{ revision: string | null; matching: string }[]>(
      'SELECT catalogue_revision AS revision, user_id_matching AS matching FROM consents.organizations WHERE id = $1',
      [organizationId],
    );
    const catalogue = row?.revision ? await catalogueAt(manager, organizationId, row.revision) : undefined;
    const reader = new ChoiceReader(question, catalogue);
    return { organizationId, question, catalogue, matchesEmail: row?.matching === 'email', reader };
  }

  /** What `read` makes of the user whom each ID finds. One pass over the index serves them all. */
  async find<Read>(
    { organizationId, reader }: Inquiry,
    finding: Finding,
    ids: string[],
    read: (user: StoredChosen & { ref: string }) => Read,
  ): Promise<(Read | undefined)[]> {
    if (ids.length === 0) return [];
    const [tables, column, folds] = FINDINGS[finding];
    const keys = folds ? ids.map(foldId) : ids;
    const query = reader.query(
      { place: `named.${column}`, ref: 'ref' },
      `${tables} WHERE named.organization_id = $2
         AND named.${column} = ANY(ARRAY(SELECT key FROM json_array_elements_text($3) key WHERE key > $1 COLLATE "C"))
       ORDER BY place`,
      ['', organizationId, JSON.stringify(keys)],
    );
    const found = new Map<string, Read>();
    for await (const rows of allBoundedRows<Placed & { ref: string }>(this.database.manager, query))
      for (const row of rows) found.set(row.place, read(row));
    return keys.map((key) => found.get(key));
  }

  /** Those of the users who have an unconfirmed choice of the purpose or the channel. */
  async withPendingChoice({ question, catalogue }: Inquiry, refs: string[]): Promise<Set<string>> {
    if (refs.length === 0) return new Set();
    const { purpose, regulation, channel = null } = question;
    const rows = await this.database.query<{ ref: string }[]>(
      `SELECT ref FROM unnest($1::uuid[]) ref, LATERAL (
         SELECT FROM consents.events WHERE user_ref = ref AND effective_at IS NULL AND jsonb_path_exists(content,
           '$ ? (@.regulation == $regulation).consents ? (
              exists(@.purposes[*] ? (@.id == $names[*] && (@.enabled != null || exists(@.values))))
              || exists(@.channels[*] ? (@.id == $channel && @.enabled != null)))', $2) LIMIT 1
       ) pending`,
      [refs, JSON.stringify({ regulation, channel, names: catalogue?.purposes.groupOf(purpose) ?? [purpose] })],
    );
    return new Set(rows.map(({ ref }) => ref));
  }

  /** The next users in the order of their creation. Anonymous ones count towards `limit`, and are left out. */
  async list(
    { organizationId, reader }: Inquiry,
    { after, limit, withFormerIds }: { after: string; limit: number; withFormerIds: boolean },
  ): Promise<{ users: ListedUser[]; next: string | null }> {
    const former_ids = '(SELECT array_agg(id ORDER BY id) FROM consents.former_ids WHERE user_ref = ref)';
    const query = reader.query(
      { place: 'position', id: 'organization_user_id', ...(withFormerIds && { former_ids }) },
      `consents.users WHERE organization_id = $1 AND position > $2 AND position > 0 ORDER BY place ${limitOf('$3')}`,
      [organizationId, after, limit],
    );
    const { rows, isCut } = await boundedRows<ListedUser>(this.database.manager, query);
    const next = isCut || rows.length === limit ? (rows.at(-1)?.place ?? null) : null;
    return { users: rows.filter(({ id }) => id !== null), next };
  }
}
