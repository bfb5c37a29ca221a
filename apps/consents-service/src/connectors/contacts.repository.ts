import { type Contact, type ContactOutcome, type DueContact, type Finding, PRIORITY } from '@assent/contracts';
import { limitOf } from '@assent/database';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { plainKeyOf } from '../suppressions/suppression-keys.rules';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import type { ContactRow, WatchRow } from './connector.entity';
import { type Holder, judgeAddress, speakersAmong } from './standing.rules';

/** More users than this at one address are a placeholder, and no person. */
const MOST_HOLDERS = 100;

/** For a SET. A refusal that comes while a grant is waiting moves the contact ahead. */
export const comesDue = (priority: string | number): string =>
  `revision = revision + 1, priority = least(contacts.priority, ${priority}), due_at = least(contacts.due_at, now()),
   waiting_since = coalesce(waiting_since, now())`;

/** Links last five years, and are made anew after one. */
export const HAS_LINKS = `coalesce(linked_for = contacts.user_id AND linked_at > now() - interval '1 year', false)`;
export const HAS_USER = `EXISTS (
  SELECT FROM consents.contact_users WHERE key = contacts.key AND connector_id = contacts.connector_id OFFSET 0)`;
/** For a WHERE, with the keys in `$2`. The list keeps the planner on the index, whatever it believes of a new table. */
export const IS_GIVEN =
  'connector_id = $1 AND contacts.key = given.key AND contacts.key = ANY((SELECT $2::text[])::text[])';

const READ = `
  SELECT (SELECT to_json(contacts) FROM consents.contacts WHERE connector_id = $1 AND key = wanted COLLATE "C") AS stored,
    (SELECT json_agg(latest) FROM (
       SELECT DISTINCT ON (is_former, choice) user_id, is_former, present_address, choice, chosen_ms
       FROM consents.contact_users WHERE connector_id = $1 AND key = wanted COLLATE "C"
       ORDER BY is_former, choice, chosen_ms DESC
     ) latest) AS holders
  FROM unnest($2::text[]) WITH ORDINALITY given (wanted, place) ORDER BY place`;

const TAKE = `
  SELECT address, revision, failures, first_attempt_ms::float8 AS "firstAttemptMs", ${HAS_LINKS} AS "hasLinks",
    standing = 'granted' AND EXISTS (
      SELECT FROM consents.contact_users own, LATERAL (
        SELECT key FROM consents.contact_users WHERE user_ref = own.user_ref AND connector_id = $1 AND is_former OFFSET 0
      ) former, LATERAL (
        SELECT standing, due_at FROM consents.contacts WHERE connector_id = $1 AND key = former.key OFFSET 0
      ) old WHERE own.key = contacts.key AND own.connector_id = $1 AND old.standing = 'moved' AND old.due_at IS NOT NULL
    ) AS "awaitsMove"
  FROM (
    SELECT * FROM consents.contacts WHERE connector_id = $1 AND priority <= $2 AND due_at <= now()
    ORDER BY priority, due_at ${limitOf('$3')}
  ) contacts`;

const IS_OVER = `given."retryInMs" IS NULL AND given.revision = contacts.revision`;
const HAS_FAILED = `given."retryInMs" IS NOT NULL AND given."isExcused" IS NOT TRUE`;

const SETTLE = `
  UPDATE consents.contacts SET
    due_at = CASE WHEN given.revision <> contacts.revision THEN due_at ELSE now() + "retryInMs" * interval '1 ms' END,
    priority = CASE WHEN NOT (${IS_OVER}) THEN priority END,
    waiting_since = CASE WHEN NOT (${IS_OVER}) THEN waiting_since END,
    failures = CASE WHEN "retryInMs" IS NULL THEN 0 ELSE failures + (${HAS_FAILED})::int END,
    first_attempt_ms = CASE WHEN ${HAS_FAILED} THEN coalesce(first_attempt_ms, $4) WHEN "isExcused" THEN first_attempt_ms END,
    attempt = coalesce(given.attempt, contacts.attempt),
    attempted_ms = CASE WHEN given.attempt IS NULL THEN attempted_ms ELSE $4 END,
    problem = given.problem,
    is_refused = "isRefused" IS TRUE,
    difference = coalesce(given.difference, contacts.difference),
    is_mended = CASE WHEN "retryInMs" IS NOT NULL THEN is_mended AND given.difference IS NULL
      ELSE given.problem IS NULL AND given.difference IS DISTINCT FROM 'no_consent' END,
    linked_for = coalesce("linkedFor", linked_for),
    linked_at = CASE WHEN "linkedFor" IS NULL THEN linked_at ELSE now() END
  FROM json_to_recordset($3) given (key text, revision int, attempt jsonb, "retryInMs" float8, "isExcused" boolean,
    difference text, problem text, "isRefused" boolean, "linkedFor" text)
  WHERE ${IS_GIVEN}`;

/** The parameters `$2` and `$3` for rows that are about addresses. Of two about one, the last counts. */
export function keyed(rows: { address: string }[]): [keys: string[], json: string] {
  const byKey = new Map(rows.map((row) => [plainKeyOf(row.address), row]));
  return [[...byKey.keys()], JSON.stringify([...byKey].map(([key, row]) => ({ ...row, key })))];
}

/** A connector's contacts. Call what writes under the lock of its watch. */
@Injectable()
export class ContactsRepository {
  constructor(private readonly suppressions: SuppressionsRepository) {}

  async read(manager: EntityManager, watch: WatchRow, addresses: string[]): Promise<Contact[]> {
    const rows = await manager.query<{ stored: ContactRow | null; holders: Holder[] | null }[]>(READ, [
      watch.id,
      addresses.map(plainKeyOf),
    ]);
    const reasons = await this.suppressions.reasonsAgainst(manager, watch.organization_id, addresses);
    return rows.map(({ stored, holders }, index) => ({
      ...judgeAddress(holders ?? [], reasons[index] ?? [], stored?.is_erased ?? false),
      address: stored?.address ?? (addresses[index] as string),
      joinedMs: stored?.joined_ms ?? undefined,
      removedMs: stored?.removed_ms ?? undefined,
      leftMs: stored?.left_ms ?? undefined,
      difference: (!stored?.is_mended && stored?.difference) || undefined,
      isInHand: Boolean(stored?.due_at ?? stored?.is_refused),
    }));
  }

  /** The organization user IDs that a choice made under this address is for. */
  async speakersAt(manager: EntityManager, watch: WatchRow, address: string): Promise<string[]> {
    const holders = await manager.query<Holder[]>(
      `SELECT user_id, is_former FROM consents.contact_users WHERE connector_id = $1 AND key = $2
       ORDER BY is_former, chosen_ms DESC LIMIT ${MOST_HOLDERS}`,
      [watch.id, plainKeyOf(address)],
    );
    return speakersAmong(holders).map(({ user_id }) => user_id);
  }

  async add(transaction: EntityManager, watch: WatchRow, rows: { address: string }[]): Promise<void> {
    await transaction.query(
      `INSERT INTO consents.contacts (connector_id, key, address)
       SELECT $1, key, address FROM json_to_recordset($2) given (key text, address text) ON CONFLICT DO NOTHING`,
      [watch.id, keyed(rows.map(({ address }) => ({ address: address.toLowerCase() })))[1]],
    );
  }

  /**
   * Judges addresses again. Those whose standing has changed come due, and so do those that the tool was never asked
   * about. `urgency` is the priority of those that must not be mailed. Without it, they are left to a comparison.
   */
  async refresh(transaction: EntityManager, watch: WatchRow, addresses: string[], urgency?: number): Promise<void> {
    if (addresses.length === 0) return;
    await this.add(
      transaction,
      watch,
      addresses.map((address) => ({ address })),
    );
    const hasChanged = `(contacts.standing, user_id, chosen_ms) IS DISTINCT FROM (given.standing, "userId", "chosenMs")`;
    const isUntried = `coalesce(attempted_ms, joined_ms, removed_ms, left_ms) IS NULL AND due_at IS NULL`;
    const priority = `CASE WHEN given.standing = 'granted' THEN ${PRIORITY.grant}
      WHEN given.choice = 'unknown' AND joined_ms IS NULL THEN ${PRIORITY.repair} ELSE ${urgency} END`;
    const judged = keyed(await this.read(transaction, watch, addresses));
    const given = `json_to_recordset($3) given (key text, standing text, choice text, "userId" text, "chosenMs" bigint)`;
    // Someone who has chosen nothing, and whom Assent never subscribed, is not worth a request.
    const matters = `(given.standing NOT IN ('no_choice', 'unknown') OR joined_ms IS NOT NULL)`;
    if (urgency !== undefined)
      await transaction.query(
        `UPDATE consents.contacts SET ${comesDue(priority)}, is_refused = false FROM ${given}
         WHERE ${IS_GIVEN} AND ${matters} AND (${hasChanged} OR (${urgency === PRIORITY.refusal} AND ${isUntried}))`,
        [watch.id, ...judged],
      );
    await transaction.query(
      `UPDATE consents.contacts SET standing = given.standing, user_id = "userId", chosen_ms = "chosenMs",
         is_erased = is_erased AND given.standing = 'erased', linked_for = CASE WHEN linked_for = "userId" THEN linked_for END
       FROM ${given} WHERE ${IS_GIVEN} AND (${hasChanged} OR is_erased)`,
      [watch.id, ...judged],
    );
  }

  async take(manager: EntityManager, watch: WatchRow, limit: number, withGrants: boolean): Promise<DueContact[]> {
    const lowest = withGrants ? PRIORITY.grant : PRIORITY.repair;
    const due = await manager.query<DueContact[]>(TAKE, [watch.id, lowest, limit]);
    const contacts = await this.read(
      manager,
      watch,
      due.map(({ address }) => address),
    );
    return due.map((row, index) => ({ ...row, ...contacts[index] }));
  }

  /** A `removedMs` may be lowered, since it is first stored ahead of its request, as the latest that it could be. */
  async remember(transaction: EntityManager, watch: WatchRow, findings: Finding[]): Promise<void> {
    const given = `json_to_recordset($3) given (key text, "joinedMs" bigint, "removedMs" bigint, "leftMs" bigint, recheck int)`;
    await transaction.query(
      `UPDATE consents.contacts SET joined_ms = coalesce("joinedMs", joined_ms), left_ms = greatest("leftMs", left_ms),
         removed_ms = coalesce("removedMs", CASE WHEN "joinedMs" < removed_ms THEN "joinedMs" ELSE removed_ms END)
       FROM ${given} WHERE ${IS_GIVEN} AND coalesce("joinedMs", "removedMs", "leftMs") IS NOT NULL`,
      [watch.id, ...keyed(findings)],
    );
    const rechecks = findings.filter(({ recheck }) => recheck !== undefined);
    if (rechecks.length === 0) return;
    await transaction.query(`UPDATE consents.contacts SET ${comesDue('recheck')} FROM ${given} WHERE ${IS_GIVEN}`, [
      watch.id,
      ...keyed(rechecks),
    ]);
  }

  async settle(transaction: EntityManager, watch: WatchRow, outcomes: ContactOutcome[]): Promise<void> {
    await transaction.query(SETTLE, [watch.id, ...keyed(outcomes), Date.now()]);
    const [gone] = keyed(outcomes.filter(({ isGone }) => isGone));
    if (gone.length === 0) return;
    await transaction.query(
      `DELETE FROM consents.contacts WHERE connector_id = $1 AND key = ANY($2) AND due_at IS NULL AND NOT ${HAS_USER}`,
      [watch.id, gone],
    );
  }
}
