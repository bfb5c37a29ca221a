import type { NumberRequest, NumericId, ReplyOf } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { planNumbers } from '../rules/numbering';
import { NumericIdsRepository, type Series } from '../storage/numeric-ids.repository';

const numbersById = (rows: NumericId[]): Map<string, number> => new Map(rows.map(([id, number]) => [id, number]));

/** The numbers that stand for purposes and vendors in consent strings. Once given, a number never changes. */
@Injectable()
export class NumericIdsService {
  constructor(
    private readonly database: DataSource,
    private readonly numericIds: NumericIdsRepository,
  ) {}

  async assign(series: Series, ids: string[]): Promise<number[]> {
    let numbers = numbersById(await this.numericIds.byIds(this.database.manager, series, ids));
    if (!ids.every((id) => numbers.has(id))) {
      const requests = ids.map((id) => ({ id }));
      numbers = numbersById(await this.import(series, requests));
    }
    return ids.map((id) => numbers.get(id) as number);
  }

  import(series: Series, requests: NumberRequest[]): Promise<NumericId[]> {
    const ids = requests.map(({ id }) => id);
    return this.database.transaction(async (transaction) => {
      await this.numericIds.lock(transaction, series);
      const known = numbersById(await this.numericIds.byIds(transaction, series, ids));
      const taken = await this.numericIds.takenNumbers(transaction, series);
      await this.numericIds.insert(transaction, series, planNumbers(requests, { kind: series.kind, known, taken }));
      return this.numericIds.byIds(transaction, series, ids);
    });
  }

  async list(series: Series, skip: number, limit: number): Promise<ReplyOf<'assent.numeric-ids.list'>> {
    const rows = await this.numericIds.page(this.database.manager, series, skip, limit);
    return { rows, total: await this.numericIds.count(this.database.manager, series) };
  }

  names(series: Series, numbers: number[]): Promise<Record<number, string> | null> {
    return this.numericIds.names(this.database.manager, series, numbers);
  }
}
