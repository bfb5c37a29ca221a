import type { CatalogueItem, Partner, PurposeChange, ReplyOf, RequestOf, WarningCode } from '@assent/contracts';
import { notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type Operator, recordAct } from '../audit/audit.repository';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { currentCatalogue } from './catalogue-cache';
import { CatalogueRepository, type Shelf } from './catalogue.repository';
import type { Catalogue } from './catalogue.rules';
import { ItemEditor, type Work, seriesOf } from './item-editor';
import { type ItemRecord, holdsName, namesOf } from './items.rules';
import { misspeltPurposes } from './misspelt-purposes';
import { checkIds } from './unknown-ids.rules';

/** Purposes, partners and preferences. */
@Injectable()
export class CatalogueService {
  constructor(
    private readonly database: DataSource,
    private readonly items: CatalogueRepository,
    private readonly editor: ItemEditor,
    private readonly numericIds: NumericIdsService,
  ) {}

  async get({ id, ...shelf }: RequestOf<'assent.catalogue.get'>): Promise<CatalogueItem> {
    return this.present(shelf, await this.editor.find(this.database.manager, shelf, id));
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
    return this.change(shelf, by, 'created', this.editor.creation(shelf, input));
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

    const work = exists
      ? this.editor.revision(shelf, { id, patch, replaces })
      : this.editor.creation(shelf, { ...patch, id });
    return this.database.transaction(async (transaction) => {
      await transaction.query('SAVEPOINT rehearsal');
      await this.items.lock(transaction, organizationId);
      await work(transaction, new Date().toISOString());
      const catalogue = await currentCatalogue(transaction, organizationId);
      await transaction.query('ROLLBACK TO rehearsal');
      return catalogue;
    });
  }

  update(
    { id, patch, replaces, ...shelf }: RequestOf<'assent.catalogue.update'>,
    by: Operator,
  ): Promise<CatalogueItem> {
    return this.change(shelf, by, 'updated', this.editor.revision(shelf, { id, patch, replaces }, by));
  }

  delete({ id, ...shelf }: RequestOf<'assent.catalogue.delete'>, by: Operator): Promise<CatalogueItem> {
    return this.change(shelf, by, 'deleted', this.editor.deletion(shelf, id, by));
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
