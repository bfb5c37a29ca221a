import { isDeepStrictEqual } from 'node:util';
import {
  type CatalogueItem,
  type CataloguePurpose,
  type ItemKind,
  type ItemPatch,
  type Partner,
  type Preference,
  type PurposePatch,
  assertUnchanged,
} from '@assent/contracts';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Operator } from '../audit/audit.repository';
import type { Series } from '../numeric-ids/numeric-ids.repository';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { CatalogueRepository, type Shelf } from './catalogue.repository';
import { bareItem, editItem, newItemId } from './edit-item.rules';
import { type ItemRecord, assertNamesFree, holdsName, namesOf, withNames } from './items.rules';
import { nextVersion } from './versions.rules';

const TITLES: Record<ItemKind, string> = { purpose: 'Purpose', partner: 'Partner', preference: 'Preference' };
const MAX_ITEMS = { live: 5000, ever: 20_000 };
/** Of one item: its versions, the names that it has had, and the values. Writes of choices keep all these in memory. */
const MAX_HISTORY = 5000;
/** The same, of all items of one kind together. */
const MAX_FACT_BYTES = 8 * 1024 * 1024;

/** One change, for a transaction that holds the lock on the catalogue. */
export type Work = (transaction: EntityManager, now: string) => Promise<ItemRecord>;

export const seriesOf = ({ organizationId, kind }: Shelf): Series => ({
  organizationId,
  kind: kind === 'partner' ? 'vendor' : 'purpose',
});

/** How an item is created, revised and deleted, within its limits. `CatalogueService` commits that, or only rehearses it. */
@Injectable()
export class ItemEditor {
  constructor(
    private readonly items: CatalogueRepository,
    private readonly numericIds: NumericIdsService,
  ) {}

  async find(manager: EntityManager, shelf: Shelf, name: string): Promise<ItemRecord> {
    const holder = (await this.items.byNames(manager, shelf, [name])).find((found) => holdsName(found, name));
    const item = holder && (await this.items.find(manager, shelf, holder.id));
    if (!item) throw notFound(TITLES[shelf.kind]);
    return item;
  }

  creation(shelf: Shelf, input: ItemPatch): Work {
    const { organizationId: organization_id, kind } = shelf;
    const id = input.id ?? newItemId(kind, input);
    return async (transaction, now) => {
      const former = await this.items.find(transaction, shelf, id);
      if (former && !former.is_deleted)
        throw new AssentError('Conflict', `A ${kind} with this id already exists.`, { id: 'is taken' });
      const { live, ever } = await this.items.measure(transaction, shelf);
      if (live >= MAX_ITEMS.live || (!former && ever >= MAX_ITEMS.ever)) {
        throw new AssentError(
          'Conflict',
          `An organization may have ${MAX_ITEMS.live} ${kind}s, and ${MAX_ITEMS.ever} with deleted ones.`,
        );
      }
      const content = { id, organization_id, created_at: now, updated_at: now } as CatalogueItem;
      const blank = { organization_id, kind, id, names: [], value_ids: [], last_version: 0, is_deleted: false };
      return this.store(transaction, { ...blank, ...former, content }, editItem(kind, content, input, now), input, now);
    };
  }

  revision(
    shelf: Shelf,
    { id, patch, replaces }: { id: string; patch: ItemPatch; replaces?: boolean },
    by?: Operator,
  ): Work {
    return async (transaction, now) => {
      const old = await this.find(transaction, shelf, id);
      assertUnchanged(by, old.content);
      if ((patch.id ?? old.id) !== old.id) throw invalidField('id', 'cannot be changed');
      return this.store(
        transaction,
        old,
        editItem(shelf.kind, replaces ? bareItem(shelf.kind, old.content, patch) : old.content, patch, now),
        patch,
        now,
      );
    };
  }

  deletion(shelf: Shelf, id: string, by: Operator): Work {
    return async (transaction, now) => {
      const old = await this.find(transaction, shelf, id);
      assertUnchanged(by, old.content);
      const item = { ...old, is_deleted: true, names: withNames(old.names, [], now) };
      await this.items.save(transaction, item);
      if (shelf.kind === 'preference') await this.items.unlist(transaction, shelf.organizationId, old.id);
      return item;
    };
  }

  private async store(
    transaction: EntityManager,
    old: ItemRecord,
    content: CatalogueItem,
    patch: ItemPatch,
    now: string,
  ): Promise<ItemRecord> {
    const { organization_id: organizationId, kind, id } = old;
    const shelf = { organizationId, kind };
    const names = namesOf(kind, content);
    const others = (await this.items.byNames(transaction, shelf, names)).filter((other) => other.id !== id);
    assertNamesFree(kind, names, others);

    const values = (content as Partial<Preference>).values ?? [];
    const value_ids = [...new Set([...old.value_ids, ...values.map((value) => value.id)])];
    const item = { ...old, content, is_deleted: false, names: withNames(old.names, names, now), value_ids };
    if (kind === 'purpose') {
      const taken = others.filter((other) =>
        other.names.some(({ name }) => names.includes(name) && !holdsName(old, name)),
      );
      item.last_version = Math.max(old.last_version, ...taken.map((other) => other.last_version));
      await this.reviseWording(transaction, item, patch as PurposePatch, now);
    }
    if (Math.max(item.names.length, value_ids.length, item.last_version) > MAX_HISTORY) {
      throw new AssentError('Conflict', `A ${kind} may have had at most ${MAX_HISTORY} versions, names or values.`);
    }

    if (!isDeepStrictEqual(content, old.content)) {
      content.updated_at = now;
      if (kind === 'partner') (content as Partner).version = ((old.content as Partial<Partner>).version ?? 0) + 1;
    }
    await this.items.save(transaction, item);
    const hasGrown =
      item.names.length + value_ids.length + item.last_version >
      old.names.length + old.value_ids.length + old.last_version;
    if (hasGrown && (await this.items.measure(transaction, shelf)).factBytes > MAX_FACT_BYTES)
      throw new AssentError(
        'Conflict',
        `The names, values and versions that all ${kind}s have had would exceed the limit of 8 MB.`,
      );
    const numericId = (patch as PurposePatch).numeric_id;
    if (numericId != null) await this.numericIds.add(transaction, seriesOf(shelf), [{ id, numericId }]);
    return item;
  }

  private async reviseWording(
    transaction: EntityManager,
    item: ItemRecord,
    patch: PurposePatch,
    now: string,
  ): Promise<void> {
    const { organization_id: organizationId, id, last_version: lastNumber } = item;
    const wanted = patch.preferences_id ?? [];
    const preferences = await this.items.byNames(transaction, { organizationId, kind: 'preference' }, wanted);
    const missing = wanted.find((name) => !preferences.some((preference) => holdsName(preference, name)));
    if (missing !== undefined) throw invalidField('preferences_id', `names "${missing}", which is not a preference`);

    const purpose = item.content as CataloguePurpose;
    const latest = await this.items.version(transaction, organizationId, id);
    // Versions come into force in their order, whatever the clocks of two replicas say.
    const from = latest && latest.created_at > now ? latest.created_at : now;
    const next = nextVersion(purpose, {
      latest,
      lastNumber,
      requiresNewConsent: patch.requires_new_consent,
      now: from,
    });
    if (next) await this.items.addVersion(transaction, organizationId, next);
    item.last_version = purpose.version = next?.version ?? lastNumber;
  }
}
