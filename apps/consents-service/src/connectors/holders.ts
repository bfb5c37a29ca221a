import { isAddress } from '@assent/addresses';
import { readInChunks } from '@assent/database';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { FoundUser } from '../audience/audience.repository';
import { type Judged, judged } from '../audience/judged-users';
import { currentCatalogue } from '../catalogue/catalogue-cache';
import { CHOSEN_BYTES, ChoiceReader } from '../status/choice-reader';
import { plainKeyOf } from '../suppressions/suppression-keys.rules';
import { addressFieldOf } from '../users/addresses';
import type { HolderRow, NewsRow, WatchRow } from './connector.entity';
import { ContactsRepository, HAS_USER, keyed } from './contacts.repository';

/** Of one user. It bounds what a program that misuses the field can cost each of their writes. */
const MOST_FORMER = 20;

type User = FoundUser & { had: string[] };

const UPSERT = `
  INSERT INTO consents.contact_users SELECT * FROM json_populate_recordset(NULL::consents.contact_users, $1)
  ON CONFLICT (key, connector_id, user_ref) DO UPDATE SET user_id = excluded.user_id, is_former = excluded.is_former,
    present_address = excluded.present_address, choice = excluded.choice, chosen_ms = excluded.chosen_ms,
    lapses_ms = excluded.lapses_ms
  WHERE contact_users IS DISTINCT FROM excluded`;

const DROP = `
  WITH gone AS (DELETE FROM consents.contact_users WHERE user_ref = $2 AND connector_id = $1 RETURNING *),
  inherited AS (
    INSERT INTO consents.contact_users SELECT $1, key, $3, user_id, true, NULL, choice, chosen_ms
    FROM gone WHERE $3::uuid IS NOT NULL ON CONFLICT DO NOTHING
  ) SELECT key, choice FROM gone`;

const FORGET = `
  WITH forgotten AS (
    DELETE FROM consents.contacts WHERE connector_id = $1 AND key = ANY($2) AND due_at IS NULL AND NOT is_erased
      AND coalesce(seen_ms, attempted_ms) IS NULL AND NOT ${HAS_USER} RETURNING key
  ) SELECT key FROM forgotten`;

const MARK_ERASED = `
  UPDATE consents.contacts SET is_erased = true, attempt = NULL, attempted_ms = NULL, problem = NULL
  WHERE connector_id = $1 AND key = ANY($2)`;

function rowsOf(watch: WatchRow, { ref, had }: User, { id, address, verdict }: Judged): HolderRow[] {
  const own = address && plainKeyOf(address);
  return [...new Set([address, ...had].filter(isAddress).map(plainKeyOf))].map((key) => ({
    connector_id: watch.id,
    key,
    user_ref: ref,
    user_id: id,
    is_former: key !== own,
    present_address: key === own ? null : (address?.toLowerCase() ?? null),
    choice: verdict.reason,
    chosen_ms: verdict.atMs,
    lapses_ms: (key === own && verdict.lapsesMs) || null,
  }));
}

/** Who has which address. A mail tool knows people by nothing else, and users keep theirs in a packed profile. */
@Injectable()
export class Holders {
  constructor(private readonly contacts: ContactsRepository) {}

  /** Takes in what has happened to users. Gives the addresses that it concerns. */
  async follow(transaction: EntityManager, watch: WatchRow, news: NewsRow[]): Promise<string[]> {
    const addresses: string[] = [];
    for (const deletion of news.filter(({ address }) => address !== null))
      addresses.push(...(await this.drop(transaction, watch, deletion)));
    const refs = new Set(news.map(({ user_ref, heir_ref }) => (heir_ref ?? user_ref) as string));
    return [...addresses, ...(await this.judge(transaction, watch, [...refs]))];
  }

  /** Stores what these users have chosen, under each address that they have or had. Gives those addresses. */
  async judge(transaction: EntityManager, watch: WatchRow, refs: string[]): Promise<string[]> {
    if (refs.length === 0) return [];
    const { organization_id: organizationId, purpose, regulation } = watch;
    const question = { purpose, regulation };
    const catalogue = await currentCatalogue(transaction, organizationId);
    const reader = new ChoiceReader(question, catalogue, true);
    const addressField = await addressFieldOf(transaction, organizationId);
    const inquiry = { organizationId, question, catalogue, reader, addressField };

    const after = (last?: User): [string, ...unknown[]] => {
      const parameters: unknown[] = [watch.id, refs.filter((ref) => !last || ref > last.ref)];
      const select = `SELECT users.* FROM unnest($2::uuid[]) wanted, LATERAL (
        SELECT ref, organization_user_id AS id, ${reader.columns(parameters)}, ARRAY(
          (SELECT key FROM consents.contact_users WHERE user_ref = ref AND connector_id = $1
           ORDER BY is_former, chosen_ms DESC LIMIT ${MOST_FORMER})
          UNION ALL (SELECT id FROM consents.former_ids WHERE user_ref = ref LIMIT ${MOST_FORMER})
        ) AS had FROM consents.users WHERE ref = wanted AND organization_user_id IS NOT NULL LIMIT 1
      ) users`;
      return [select, ...parameters];
    };
    const [rows, addresses, nowMs]: [HolderRow[], string[], number] = [[], [], Date.now()];
    const query = { after, order: 'ref', bytes: CHOSEN_BYTES, rows: refs.length + 1 };
    for await (const user of readInChunks(transaction, query)) {
      const person = judged(user, inquiry, nowMs);
      const own = rowsOf(watch, user, person);
      rows.push(...own);
      addresses.push(...own.map(({ key, is_former }) => (is_former ? key : (person.address as string))));
    }
    await transaction.query(UPSERT, [JSON.stringify(rows)]);
    return addresses;
  }

  /** A merged user leaves their addresses to their heir, as former ones. An erased user's must go from the tool. */
  private async drop(transaction: EntityManager, watch: WatchRow, news: NewsRow): Promise<string[]> {
    const { user_ref, heir_ref, address, is_demanded } = news;
    const rows = await transaction.query<HolderRow[]>(DROP, [watch.id, user_ref, heir_ref]);
    const keys = rows.map(({ key }) => key);
    if (heir_ref) return keys;

    // Retention also erases unconfirmed sign-ups. A stranger who typed a subscriber's address must not get them deleted.
    if (!is_demanded && rows.every(({ choice }) => choice === 'no_choice')) {
      const forgotten = await transaction.query<{ key: string }[]>(FORGET, [watch.id, keys]);
      return keys.filter((key) => !forgotten.some((row) => row.key === key));
    }
    const erased = [...keys, address].filter(isAddress).map((address) => ({ address }));
    await this.contacts.add(transaction, watch, erased);
    await transaction.query(MARK_ERASED, [watch.id, keyed(erased)[0]]);
    return erased.map(({ address }) => address);
  }
}
