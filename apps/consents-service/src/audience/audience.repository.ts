import type { Question } from '@assent/contracts';
import { readChunk } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, MoreThan } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { SuppressionRow } from '../suppressions/suppression.entity';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import { addressFieldOf } from '../users/addresses';
import { FORMER_OWNER, KEYS, OWNER, keysOf } from '../users/user-resolver';
import { currentCatalogue } from '../catalogue/catalogue-cache';
import { CHOSEN_BYTES, ChoiceReader, type StoredChosen } from '../status/choice-reader';

/** A chunk of narrow users never comes near it. */
const CHUNK = { order: 'place', bytes: CHOSEN_BYTES, mostBytes: 2 * 1024 * 1024 };

/** A question, with what its organization's settings add to it. */
export interface Inquiry {
  organizationId: string;
  question: Question;
  catalogue?: Catalogue;
  reader: ChoiceReader;
  /** The organization's. Left out where no address matters, and no profile is read. */
  addressField?: string;
}

export interface NamedUser extends StoredChosen {
  /** Their organization user ID. */
  id: string;
}

export interface FoundUser extends NamedUser {
  ref: string;
}

export interface ListedUser extends NamedUser {
  place: string;
  /** Only if they were asked for. */
  former_ids?: string[] | null;
}

/** Whom an ID is to find: the user who has it, or the one who had it. */
const FINDINGS = { owner: { join: '', ref: OWNER }, former: { join: FORMER_OWNER, ref: 'former.ref' } };

type Finding = keyof typeof FINDINGS;

/** Reads many users' choices of purposes and channels, straight from their rows. No call keeps a connection. */
@Injectable()
export class AudienceRepository {
  constructor(
    private readonly database: DataSource,
    private readonly suppressions: SuppressionsRepository,
  ) {}

  async inquiry(organizationId: string, question: Question, { withProfile = false } = {}): Promise<Inquiry> {
    const { manager } = this.database;
    const catalogue = await currentCatalogue(manager, organizationId);
    const needsAddress = withProfile || (await this.suppressions.hasAny(manager, organizationId));
    const addressField = needsAddress ? await addressFieldOf(manager, organizationId) : undefined;
    return {
      organizationId,
      question,
      catalogue,
      addressField,
      reader: new ChoiceReader(question, catalogue, needsAddress),
    };
  }

  /** Whether each address is on the do-not-contact list. */
  async areListed({ organizationId }: Inquiry, addresses: (string | undefined)[]): Promise<boolean[]> {
    const reasons = await this.suppressions.reasonsAgainst(this.database.manager, organizationId, addresses);
    return reasons.map((some) => some.length > 0);
  }

  /** The next entries of that list, oldest first. */
  listed({ organizationId }: Inquiry, after: number, limit: number): Promise<SuppressionRow[]> {
    const where = { organization_id: organizationId, position: MoreThan(after) };
    return this.database.manager.find(SuppressionRow, { where, order: { position: 'ASC' }, take: limit });
  }

  /** What `read` makes of the user whom each ID finds. */
  async find<Read>(
    { organizationId, reader }: Inquiry,
    finding: Finding,
    ids: string[],
    read: (user: FoundUser) => Read,
  ): Promise<(Read | undefined)[]> {
    const { join, ref } = FINDINGS[finding];
    const found = ids.map((): Read | undefined => undefined);
    for (let [start, count] = [0, ids.length]; start < ids.length;) {
      const lookups = ids
        .slice(start, start + count)
        .map((organizationUserId) => ({ organizationId, organizationUserId }));
      const parameters = [keysOf(lookups)];
      const select = `SELECT key.n AS place, users.* FROM ${KEYS} ${join}, LATERAL (
        SELECT ref, organization_user_id AS id, ${reader.columns(parameters)} FROM consents.users WHERE ref = ${ref} LIMIT 1
      ) users`;
      const { rows, hasMore } = await readChunk<FoundUser & { place: number }>(this.database.manager, {
        ...CHUNK,
        after: () => [select, ...parameters],
        rows: count,
      });
      for (const row of rows) found[start + row.place] = read(row);
      const done = hasMore ? (rows.at(-1)?.place ?? 0) + 1 : count;
      [start, count] = [start + done, done * 2];
    }
    return found;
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
    const formerIds = '(SELECT array_agg(id ORDER BY id) FROM consents.former_ids WHERE user_ref = ref) AS former_ids,';
    const parameters = [organizationId, after];
    const select = `SELECT position AS place, organization_user_id AS id, ${withFormerIds ? formerIds : ''} ${reader.columns(parameters)}
      FROM consents.users WHERE organization_id = $1 AND position > $2 AND position > 0`;
    const { rows, hasMore } = await readChunk<ListedUser>(this.database.manager, {
      ...CHUNK,
      after: () => [select, ...parameters],
      bytes: withFormerIds ? `${CHOSEN_BYTES} + coalesce(octet_length(former_ids::text), 0)` : CHOSEN_BYTES,
      rows: limit,
    });
    const next = hasMore ? (rows.at(-1)?.place ?? null) : null;
    return { users: rows.filter(({ id }) => id !== null), next };
  }
}
