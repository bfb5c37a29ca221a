import type { NumberRequest, NumericId, ReplyOf } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { withoutFormerNames } from '../catalogue/items.rules';
import { Names } from '../catalogue/names.rules';
import { numberHolders } from './number-holders.rules';
import { planNumbers } from './numbering.rules';
import { type Operator, recordAct } from '../audit/audit.repository';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { NumericIdsRepository, type Series } from './numeric-ids.repository';

const numbersById = (rows: NumericId[]): Map<string, number> => new Map(rows.map(([id, number]) => [id, number]));

/** The numbers that stand for purposes and vendors in consent strings. Once given, a number never changes. */
@Injectable()
export class NumericIdsService {
  constructor(
    private readonly database: DataSource,
    private readonly numericIds: NumericIdsRepository,
    private readonly items: CatalogueRepository,
  ) {}

  async assign(series: Series, ids: string[]): Promise<number[]> {
    let numbers = await this.known(series, ids);
    if (ids.every((id) => numbers.has(id))) return ids.map((id) => numbers.get(id) as number);

    let holders: string[];
    ({ holders, numbers } = await this.resolve(this.database.manager, series, ids));
    if (!holders.every((id) => numbers.has(id))) {
      const requests = ids.map((id) => ({ id }));
      await this.database.transaction((transaction) => this.add(transaction, series, requests));
      ({ holders, numbers } = await this.resolve(this.database.manager, series, ids));
    }
    return holders.map((id) => numbers.get(id) as number);
  }

  /** The numbers that are stored under these very IDs. */
  async known(series: Series, ids: string[]): Promise<Map<string, number>> {
    return numbersById(await this.numericIds.byIds(this.database.manager, series, ids));
  }

  import(series: Series, requests: NumberRequest[], by: Operator): Promise<NumericId[]> {
    return this.database.transaction(async (transaction) => {
      const rows = await this.add(transaction, series, requests);
      const details = { kind: series.kind, count: requests.length };
      await recordAct(transaction, series.organizationId, by, { action: 'numeric_ids.imported', details });
      return rows;
    });
  }

  async add(transaction: EntityManager, series: Series, given: NumberRequest[]): Promise<NumericId[]> {
    await this.numericIds.lock(transaction, series);
    const { holders, numbers: known } = await this.resolve(
      transaction,
      series,
      given.map(({ id }) => id),
    );
    const requests = holders.map((id, index) => ({ ...given[index], id }));
    const taken = await this.numericIds.takenNumbers(transaction, series);
    await this.numericIds.insert(transaction, series, planNumbers(requests, { kind: series.kind, known, taken }));
    return this.numericIds.byIds(transaction, series, holders);
  }

  async list(series: Series, skip: number, limit: number): Promise<ReplyOf<'assent.numeric-ids.list'>> {
    const rows = await this.numericIds.page(this.database.manager, series, skip, limit);
    return { rows, total: await this.numericIds.count(this.database.manager, series) };
  }

  names(series: Series, numbers: number[]): Promise<Record<number, string> | null> {
    return this.numericIds.names(this.database.manager, series, numbers);
  }

  /** For each ID, the name of the same catalogue item that has its number, or is to get it. */
  private async resolve(
    manager: EntityManager,
    series: Series,
    ids: string[],
  ): Promise<{ holders: string[]; numbers: Map<string, number> }> {
    const kind = series.kind === 'vendor' ? 'partner' : 'purpose';
    const named = await this.items.byNames(manager, { ...series, kind }, ids);
    const theirNames = named.flatMap(({ names }) => names.map(({ name }) => name));
    const items = named.length > 0 ? await this.items.byNames(manager, { ...series, kind }, theirNames) : [];
    // A string is read back under the name that has the number, and a former name may pass to another item.
    const names = new Names(items.map(withoutFormerNames));
    const all = ids.flatMap((id) => names.groupOf(id) ?? id);
    const numbers = numbersById(await this.numericIds.byIds(manager, series, all));
    return { holders: numberHolders(ids, names, numbers), numbers };
  }
}
