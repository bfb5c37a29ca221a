import { isDeepStrictEqual } from 'node:util';
import {
  type CatalogueItem,
  type CataloguePurpose,
  type ItemKind,
  type ItemPatch,
  type Partner,
  type Preference,
  type PurposeChange,
  type PurposePatch,
  type ReplyOf,
  type RequestOf,
  type WarningCode,
  assertUnchanged,
} from '@assent/contracts';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { currentCatalogue } from './catalogue-cache';
import type { Catalogue } from './catalogue.rules';
import { bareItem, editItem, newItemId } from './edit-item.rules';
import { type ItemRecord, assertNamesFree, holdsName, namesOf, withNames } from './items.rules';
import { misspeltPurposes } from './misspelt-purposes';
import { checkIds } from './unknown-ids.rules';
import { nextVersion } from './versions.rules';
import { type Operator, recordAct } from '../audit/audit.repository';
import { CatalogueRepository, type Shelf } from './catalogue.repository';
import type { Series } from '../numeric-ids/numeric-ids.repository';

const TITLES: Record<ItemKind, string> = { purpose: 'Purpose', partner: 'Partner', preference: 'Preference' };
const MAX_ITEMS = { live: 5000, ever: 20_000 };
/** Of one item: its versions, the names that it has had, and the values. Writes of choices keep all these in memory. */
const MAX_HISTORY = 5000;
/** The same, of all items of one kind together. */
const MAX_FACT_BYTES = 8 * 1024 * 1024;

type Work = (transaction: EntityManager, now: string) => Promise<ItemRecord>;

const seriesOf = ({ organizationId, kind }: Shelf): Series => ({
  organizationId,
  kind: kind === 'partner' ? 'vendor' : 'purpose',
});

/** Purposes, partners and preferences. */
@Injectable()
export class CatalogueService {
  constructor(
    private readonly database: DataSource,
    private readonly items: CatalogueRepository,
    private readonly numericIds: NumericIdsService,
  ) {}

  async get({ id, ...shelf }: RequestOf<'assent.catalogue.get'>): Promise<CatalogueItem> {
    return this.present(shelf, await this.find(this.database.manager, shelf, id));
  }

  async list({
    selection,
    skip,
    limit,
    ...shelf
  }: RequestOf<'assent.catalogue.list'>): Promise<ReplyOf<'assent.catalogue.list'>> {
    const { total, rows } = await this.items.page(this.database.manager, shelf, selection, { skip, limit });
    return { total, rows: await this.numbered(shelf, rows) };
  }

  /** Of every purpose that has had this name, since choices under it may hold any of them. */
  async versions({
    organizationId,
    id,
    ...range
  }: RequestOf<'assent.catalogue.versions'>): Promise<ReplyOf<'assent.catalogue.versions'>> {
    const purposes = await this.items.byNames(this.database.manager, { organizationId, kind: 'purpose' }, [id]);
    if (purposes.length === 0) throw notFound('Purpose');
    return this.items.versions(
      this.database.manager,
      organizationId,
      purposes.map((purpose) => purpose.id),
      range,
    );
  }

  /** Warns of unknown IDs, or refuses them, as for an event from the API. */
  async check({ organizationId, consents }: RequestOf<'assent.catalogue.check'>): Promise<WarningCode[]> {
    const catalogue = await currentCatalogue(this.database.manager, organizationId);
    const warnings = checkIds(consents, catalogue, { isPersonal: () => false, withdraws: () => false });
    return catalogue ? warnings : misspeltPurposes(this.database.manager, organizationId, consents);
  }

  /** With the ID of a deleted item, it carries on that item's history. */
  create({ input, ...shelf }: RequestOf<'assent.catalogue.create'>, by: Operator): Promise<CatalogueItem> {
    return this.change(shelf, by, 'created', this.creation(shelf, input));
  }

  /** The catalogue as a change of a purpose would leave it. None if the change cannot make a grant lapse or stand. */
  async rehearse(organizationId: string, { id, patch, replaces }: PurposeChange): Promise<Catalogue | undefined> {
    const shelf: Shelf = { organizationId, kind: 'purpose' };
    const names = [id, ...Object.values(patch.namespaces ?? {}).filter((name) => typeof name === 'string')];
    const holders = await this.items.byNames(this.database.manager, shelf, names);
    const exists = holders.some((holder) => holdsName(holder, id));
    const isRenamed = exists ? replaces || patch.namespaces !== undefined : holders.length > 0;
    if (
      !isRenamed &&
      !patch.requires_new_consent &&
      (exists ? patch.lifetime_days === undefined : !patch.lifetime_days)
    )
      return undefined;

    const work = exists ? this.revision(shelf, { id, patch, replaces }) : this.creation(shelf, { ...patch, id });
    return this.database.transaction(async (transaction) => {
      await transaction.query('SAVEPOINT rehearsal');
      await this.items.lock(transaction, organizationId);
      await work(transaction, new Date().toISOString());
      const catalogue = await currentCatalogue(transaction, organizationId);
      await transaction.query('ROLLBACK TO rehearsal');
      return catalogue;
    });
  }

  private creation(shelf: Shelf, input: ItemPatch): Work {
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

  update(
    { id, patch, replaces, ...shelf }: RequestOf<'assent.catalogue.update'>,
    by: Operator,
  ): Promise<CatalogueItem> {
    return this.change(shelf, by, 'updated', this.revision(shelf, { id, patch, replaces }, by));
  }

  private revision(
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

  delete({ id, ...shelf }: RequestOf<'assent.catalogue.delete'>, by: Operator): Promise<CatalogueItem> {
    return this.change(shelf, by, 'deleted', async (transaction, now) => {
      const old = await this.find(transaction, shelf, id);
      assertUnchanged(by, old.content);
      const item = { ...old, is_deleted: true, names: withNames(old.names, [], now) };
      await this.items.save(transaction, item);
      if (shelf.kind === 'preference') await this.items.unlist(transaction, shelf.organizationId, old.id);
      return item;
    });
  }

  private async change(
    shelf: Shelf,
    by: Operator,
    verb: 'created' | 'updated' | 'deleted',
    work: Work,
  ): Promise<CatalogueItem> {
    const item = await this.database.transaction(async (transaction) => {
      await this.items.lock(transaction, shelf.organizationId);
      const changed = await work(transaction, new Date().toISOString());
      const details = { version: (changed.content as Partial<Partner>).version };
      const act = { action: `${shelf.kind}.${verb}` as const, targetId: changed.id, details };
      await recordAct(transaction, shelf.organizationId, by, act);
      return changed;
    });
    return this.present(shelf, item);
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

  private async find(manager: EntityManager, shelf: Shelf, name: string): Promise<ItemRecord> {
    const holder = (await this.items.byNames(manager, shelf, [name])).find((found) => holdsName(found, name));
    const item = holder && (await this.items.find(manager, shelf, holder.id));
    if (!item) throw notFound(TITLES[shelf.kind]);
    return item;
  }

  private async present(shelf: Shelf, { content }: ItemRecord): Promise<CatalogueItem> {
    return (await this.numbered(shelf, [content]))[0] as CatalogueItem;
  }

  private async numbered(shelf: Shelf, items: CatalogueItem[]): Promise<CatalogueItem[]> {
    if (shelf.kind === 'preference') return items;
    const names = items.map((item) => namesOf(shelf.kind, item));
    const numbers = await this.numericIds.known(seriesOf(shelf), names.flat());
    const numberOf = (index: number): number | undefined =>
      names[index]?.map((name) => numbers.get(name)).find(Boolean);
    return items.map((item, index) => ({ ...item, numeric_id: numberOf(index) ?? null }));
  }
}
