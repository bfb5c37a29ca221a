import type { Suppressed, SuppressionReason } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { type EntityManager, In, LessThanOrEqual } from 'typeorm';
import { noteSuppressed } from '../connectors/contact-news';
import { HashKeys } from './hash-keys';
import { hashedKeyOf, keysAgainst, ownKeysOf, plainKeyOf } from './suppression-keys.rules';
import { SuppressionRow } from './suppression.entity';

const reported = new Counter({
  name: 'assent_suppressions_total',
  help: 'Addresses that were put on a do-not-contact list, repeats included',
  labelNames: ['reason'],
});

/** Each key is looked up by itself, whatever the planner believes of a list that has just been imported. */
const WITH_KEYS = `
  SELECT entry.* FROM unnest($2::text[]) wanted, LATERAL (
    SELECT key, reason FROM consents.suppressions WHERE key = wanted COLLATE "C" AND organization_id = $1 OFFSET 0
  ) entry`;

const INSERT = `
  INSERT INTO consents.suppressions (organization_id, key, reason, import_id)
  SELECT DISTINCT $1, key, reason, $4::uuid FROM unnest($2::text[], $3::text[]) given (key, reason) ORDER BY key, reason
  ON CONFLICT (key, organization_id, reason) DO UPDATE
    SET import_id = CASE WHEN suppressions.import_id = excluded.import_id THEN excluded.import_id END,
      created_at = CASE WHEN excluded.reason = 'erased' THEN excluded.created_at ELSE suppressions.created_at END
  RETURNING *`;

/** The do-not-contact list. It is about addresses, and knows nothing of consent. */
@Injectable()
export class SuppressionsRepository {
  constructor(private readonly hashKeys: HashKeys) {}

  hasAny(manager: EntityManager, organizationId: string): Promise<boolean> {
    return manager.existsBy(SuppressionRow, { organization_id: organizationId });
  }

  /** Why each address must not be mailed, in the order asked. */
  async reasonsAgainst(
    manager: EntityManager,
    organizationId: string,
    addresses: (string | undefined)[],
  ): Promise<SuppressionReason[][]> {
    if (!addresses.some(Boolean)) return addresses.map(() => []);
    const hashKey = await this.hashKeys.find(manager, organizationId);
    const keys = addresses.map((address) => (address ? keysAgainst(address, hashKey) : []));
    const rows = await manager.query<SuppressionRow[]>(WITH_KEYS, [organizationId, [...new Set(keys.flat())]]);
    const byKey = new Map<string, SuppressionReason[]>();
    for (const { key, reason } of rows) byKey.set(key, [...(byKey.get(key) ?? []), reason]);
    return keys.map((some) => [...new Set(some.flatMap((key) => byKey.get(key) ?? []))]);
  }

  /** For each person, given by their addresses: whether an erasure has left one of those on the list. */
  async wereErased(manager: EntityManager, organizationId: string, people: string[][]): Promise<boolean[]> {
    const hashKey = await this.hashKeys.find(manager, organizationId);
    if (!hashKey) return people.map(() => false);
    const keys = people.map((addresses) => addresses.map((address) => hashedKeyOf(address, hashKey)));
    const rows = await manager.query<SuppressionRow[]>(WITH_KEYS, [organizationId, keys.flat()]);
    const erased = new Set(rows.filter(({ reason }) => reason === 'erased').map(({ key }) => key));
    return keys.map((some) => some.some((key) => erased.has(key)));
  }

  async keysOf(
    manager: EntityManager,
    organizationId: string,
    address: string,
    { own = false } = {},
  ): Promise<string[]> {
    return (own ? ownKeysOf : keysAgainst)(address, await this.hashKeys.find(manager, organizationId));
  }

  /** An erased person's address is never written down again, whatever is reported about it. */
  async add(
    manager: EntityManager,
    organizationId: string,
    entries: Suppressed[],
    importId: string | null = null,
  ): Promise<SuppressionRow[]> {
    if (entries.length === 0) return [];
    const erased = await this.wereErased(
      manager,
      organizationId,
      entries.map(({ address }) => [address]),
    );
    const isHashed = entries.map(({ reason }, index) => reason === 'erased' || erased[index]);
    const hashKey = isHashed.includes(true) ? await this.hashKeys.findOrMake(manager, organizationId) : undefined;
    const keys = entries.map(({ address }, index) =>
      hashKey && isHashed[index] ? hashedKeyOf(address, hashKey) : plainKeyOf(address),
    );
    for (const { reason } of entries) reported.inc({ reason });
    return manager.transaction(async (transaction) => {
      await noteSuppressed(
        transaction,
        organizationId,
        entries.map(({ address }) => plainKeyOf(address)),
      );
      return transaction.query(INSERT, [organizationId, keys, entries.map(({ reason }) => reason), importId]);
    });
  }

  /** For an erasure: what the list says of these addresses goes on counting, but can no longer be read. */
  async hide(manager: EntityManager, organizationId: string, addresses: string[]): Promise<void> {
    const plain = await manager.query<SuppressionRow[]>(WITH_KEYS, [organizationId, addresses.map(plainKeyOf)]);
    if (plain.length === 0) return;
    const hashKey = await this.hashKeys.findOrMake(manager, organizationId);
    const hashed = plain.map(({ key }) => hashedKeyOf(key, hashKey));
    await manager.query(INSERT, [organizationId, hashed, plain.map(({ reason }) => reason), null]);
    await manager.delete(SuppressionRow, { organization_id: organizationId, key: In(plain.map(({ key }) => key)) });
  }

  /** The person is back: they have confirmed a sign-up that they made at `signedUpAt`. */
  async liftErased(
    manager: EntityManager,
    organizationId: string,
    address: string,
    signedUpAt: Date,
  ): Promise<boolean> {
    const hashKey = await this.hashKeys.find(manager, organizationId);
    if (!hashKey) return false;
    const { affected } = await manager.delete(SuppressionRow, {
      organization_id: organizationId,
      key: hashedKeyOf(address, hashKey),
      reason: 'erased',
      created_at: LessThanOrEqual(signedUpAt),
    });
    return Boolean(affected);
  }
}
