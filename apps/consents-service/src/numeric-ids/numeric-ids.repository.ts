import { MAX_PAGE_BYTES, type NumberedKind, type NumericId } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { NumericIdRow } from './numeric-id.entity';

/** One sequence of numbers. */
export interface Series {
  organizationId: string;
  kind: NumberedKind;
}

const IN_SERIES = 'consents.numeric_ids WHERE organization_id = $1 AND kind = $2';
const AS_TUPLE = 'json_build_array(id, numeric_id, floor(extract(epoch FROM created_at) * 1000))';

@Injectable()
export class NumericIdsRepository {
  /** Held until the commit. Unique keys alone would make every concurrent first use pick one number and retry. */
  async lock(transaction: EntityManager, { organizationId, kind }: Series): Promise<void> {
    const name = `assent.numeric-ids.${kind}.${organizationId}`;
    await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
  }

  byIds(manager: EntityManager, series: Series, ids: string[]): Promise<NumericId[]> {
    return select(
      manager,
      series,
      `SELECT ${AS_TUPLE} AS value FROM ${IN_SERIES} AND id = ANY($3) ORDER BY numeric_id`,
      ids,
    );
  }

  takenNumbers(manager: EntityManager, series: Series): Promise<number[]> {
    return select(manager, series, `SELECT numeric_id AS value FROM ${IN_SERIES}`);
  }

  count(manager: EntityManager, { organizationId, kind }: Series): Promise<number> {
    return manager.countBy(NumericIdRow, { organization_id: organizationId, kind });
  }

  /** Cut where the rows, as JSON, would outgrow a reply. */
  page(manager: EntityManager, series: Series, skip: number, limit: number): Promise<NumericId[]> {
    const query = `
      SELECT value FROM (
        SELECT value, numeric_id, sum(octet_length(value::text)) OVER (ORDER BY numeric_id) AS bytes
        FROM (SELECT ${AS_TUPLE} AS value, numeric_id FROM ${IN_SERIES} ORDER BY numeric_id OFFSET $3 LIMIT $4) page
      ) measured WHERE bytes <= ${MAX_PAGE_BYTES} ORDER BY numeric_id`;
    return select(manager, series, query, skip, limit);
  }

  /** `null` if they would outgrow a reply. */
  async names(manager: EntityManager, series: Series, numbers: number[]): Promise<Record<number, string> | null> {
    const query = `
      SELECT names AS value FROM (
        SELECT coalesce(json_object_agg(numeric_id, id), '{}') AS names FROM ${IN_SERIES} AND numeric_id = ANY($3)
      ) found WHERE octet_length(names::text) <= ${MAX_PAGE_BYTES}`;
    const [names = null] = await select<Record<number, string>>(manager, series, query, numbers);
    return names;
  }

  async insert(transaction: EntityManager, series: Series, numbers: Map<string, number>): Promise<void> {
    await transaction.query(
      `INSERT INTO consents.numeric_ids (organization_id, kind, id, numeric_id)
       SELECT $1, $2, * FROM unnest($3::text[], $4::int[])`,
      [series.organizationId, series.kind, [...numbers.keys()], [...numbers.values()]],
    );
  }
}

async function select<T>(manager: EntityManager, series: Series, query: string, ...more: unknown[]): Promise<T[]> {
  const rows = await manager.query<{ value: T }[]>(query, [series.organizationId, series.kind, ...more]);
  return rows.map(({ value }) => value);
}
