import { warn } from '@assent/bus';
import {
  type Movement,
  type PurposeStats,
  type Question,
  LEAVING_REASONS,
  type RequestContext,
  type RequestOf,
  type Stats,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { valueIdsIn } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import {
  countedRegulations,
  isCounted,
  readMovements,
  readStanding,
  recountForQuarters,
} from './statistics.repository';
import { currentCatalogue } from '../catalogue/catalogue-cache';
import { HeavyReads } from '../database/heavy-reads';
import { Counter } from './counter';

const MAX_PURPOSES = 1000;
const MAX_SUMS = 100_000;
/** How long a request counts before it answers with what there is. */
const PATIENCE_MS = { stats: 700, review: 100 };

const STILL: Movement = { grants: 0, withdrawals: 0, first_refusals: 0 };

@Injectable()
export class StatisticsService {
  private readonly reads = new HeavyReads(1);
  /** The organizations whose counts have lately been checked for their times of day. */
  private readonly checked = new LRUCache<string, true>({ max: 1000, ttl: 3_600_000 });

  constructor(
    private readonly database: DataSource,
    private readonly counter: Counter,
  ) {}

  async read(request: RequestOf<'assent.audience.stats'>, context: RequestContext): Promise<Stats> {
    const { organizationId, regulation, purpose, from, to } = request;
    if (request.timezone !== undefined && !this.checked.has(organizationId)) {
      await recountForQuarters(this.database.manager, organizationId);
      this.checked.set(organizationId, true);
    }
    const up_to_date = await this.counter.catchUp(organizationId, PATIENCE_MS.stats);
    if (purpose !== undefined) await this.review({ organizationId, question: { purpose, regulation } }, context);
    return this.reads.inTurn(organizationId, () =>
      this.database.transaction('REPEATABLE READ', async (snapshot) => {
        const regulations = await countedRegulations(snapshot, organizationId);
        return { regulation, regulations, from, to, up_to_date, ...(await this.purposes(snapshot, request)) };
      }),
    );
  }

  /** A misspelt purpose would otherwise look like one that nobody has agreed to, or that nobody has refused. */
  async review(
    { organizationId, question }: RequestOf<'assent.audience.review'>,
    context: RequestContext,
  ): Promise<void> {
    const { manager } = this.database;
    const catalogue = await currentCatalogue(manager, organizationId);
    if (catalogue) warnOfPreference(question, catalogue, context);
    if (catalogue?.purposes.latest(question.purpose)) return;

    if (await isCounted(manager, organizationId, question.purpose)) return;
    const isSure = await this.counter.catchUp(organizationId, PATIENCE_MS.review);
    if ((isSure || catalogue) && !(await isCounted(manager, organizationId, question.purpose)))
      warn(context, 'unknown_purpose');
  }

  private async purposes(
    snapshot: EntityManager,
    request: RequestOf<'assent.audience.stats'>,
  ): Promise<Pick<Stats, 'total' | 'data'>> {
    const { organizationId, regulation, purpose: asked } = request;
    const catalogue = await currentCatalogue(snapshot, organizationId);
    const namesOf = (purpose: string): string[] => catalogue?.purposes.groupOf(purpose) ?? [purpose];
    const names = asked === undefined ? undefined : namesOf(asked);
    const [rows, total] = await readStanding(snapshot, organizationId, { regulation, names, limit: MAX_PURPOSES });

    // By its first name.
    const purposes = new Map<string | undefined, PurposeStats>();
    const statsOf = (purpose: string): PurposeStats => {
      const names = namesOf(purpose);
      const none = {
        purpose,
        names,
        granted: 0,
        refused: 0,
        lapsed: 0,
        ...STILL,
        by_day: [],
        by_source: [],
        by_reason: [],
      };
      if (!purposes.has(names[0])) purposes.set(names[0], none);
      return purposes.get(names[0]) as PurposeStats;
    };
    if (asked !== undefined) statsOf(asked);
    for (const row of rows) {
      const stats = statsOf(row.purpose);
      for (const standing of ['granted', 'refused', 'lapsed'] as const) stats[standing] += row[standing];
    }

    const data = [...purposes.values()];
    const sums = await readMovements(snapshot, organizationId, request, {
      purposes: data.map((stats) => stats.names),
      limit: MAX_SUMS + 1,
    });
    if (sums.length > MAX_SUMS)
      throw invalidField('from', 'gives too long an answer: ask for fewer days, or one purpose');
    for (const { place, date, source, reasons, ...moved } of sums) {
      const stats = data[place] as PurposeStats;
      if (date !== null) stats.by_day.push({ date, ...moved });
      if (source === null) continue;
      stats.by_source.push({ source, ...moved });
      for (const move of ['grants', 'withdrawals', 'first_refusals'] as const) stats[move] += moved[move];
      stats.by_reason = withReasons(stats.by_reason, reasons);
    }
    return { total: data.length + total - rows.length, data };
  }
}

function withReasons(sums: PurposeStats['by_reason'], counts: number[]): PurposeStats['by_reason'] {
  const added = LEAVING_REASONS.map((reason, index) => ({
    reason,
    withdrawals: (sums.find((sum) => sum.reason === reason)?.withdrawals ?? 0) + (counts[index] ?? 0),
  }));
  return added.filter(({ withdrawals }) => withdrawals > 0).sort((a, b) => b.withdrawals - a.withdrawals);
}

function warnOfPreference({ preference, value }: Question, { preferences }: Catalogue, context: RequestContext): void {
  if (preference !== undefined && !preferences.has(preference)) return warn(context, 'unknown_preference');
  const known = [...preferences].filter(([id]) => id === (preference ?? id)).map(([, values]) => values);
  if (valueIdsIn(value).some((id) => !known.some((values) => values.has(id))))
    warn(context, 'unknown_preference_value');
}
