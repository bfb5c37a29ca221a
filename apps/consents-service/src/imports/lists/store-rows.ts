import type { Suppressed, WarningCode } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { EventInput, slipsIn } from '@assent/event-schema';
import type { SuppressionsRepository } from '../../suppressions/suppressions.repository';
import { type ImportResult, importedEventWrite } from '../../transfer/import-writes';
import { presentAddressOf } from '../../users/addresses';
import type { Write } from '../../writes/user-writer';
import type { WriteBatch } from '../../writes/write-batch';
import { finishRows, lockRows } from '../import-data.repository';
import type { ImportRow, StagedRow } from '../import.entity';
import type { Job } from '../job';
import { type Subject, earlierOptIn, eventFor } from './list-events.rules';
import type { ListEntry } from './list-reader.rules';
import { storable } from './staged-rows.rules';

/** What is to be said of one row. */
export interface Remark extends Pick<StagedRow, 'position' | 'file' | 'line'> {
  problem: string | null;
  warnings: WarningCode[];
}

export interface Stored extends Pick<ImportRow, 'counts' | 'warnings' | 'progress'> {
  remarks: Remark[];
}

interface Planned {
  row: StagedRow;
  entry: ListEntry;
  choice?: Write<ImportResult>;
  optIn?: Write<ImportResult>;
  slips: WarningCode[];
}

/**
 * Stores some rows of a list. It is one write, so the events, the do-not-contact entries and the import's progress
 * commit together, and an import that is taken up again counts every row once.
 */
export class RowsWrite implements Write<Stored> {
  readonly lookups: Write['lookups'];
  readonly moreEventIds: string[];
  private readonly planned: Planned[];

  constructor(
    private readonly job: Job,
    private readonly suppressions: SuppressionsRepository,
    subject: Subject,
    rows: StagedRow[],
  ) {
    const { organization_id: organizationId, options } = job.row;
    const target = { organizationId, disableIntegrations: !options.notify, context: job.context };
    this.planned = rows.map((row) => {
      const entry = row.entry as ListEntry;
      // A bounce with no address may have to be stored as a refusal.
      const event = entry.enabled !== undefined || !entry.address ? eventFor(entry, subject) : undefined;
      const optIn = earlierOptIn(entry, subject);
      return {
        row,
        entry,
        choice: event && importedEventWrite({ ...event, isNamedByContent: true }, target),
        optIn: optIn && importedEventWrite({ ...optIn, isNamedByContent: true }, target),
        slips: event ? slipsIn(EventInput, event.event) : [],
      };
    });
    this.lookups = [{ organizationId }, ...this.planned.flatMap(({ choice }) => choice?.lookups ?? [])];
    this.moreEventIds = this.planned.flatMap(({ choice, optIn }) =>
      [choice?.eventId ?? [], optIn?.eventId ?? []].flat(),
    );
  }

  async decide(batch: WriteBatch): Promise<Stored> {
    const { transaction } = batch;
    const { id, organization_id, counts, warnings, progress } = this.job.row;
    const span: [number, number] = [this.planned[0]?.row.position ?? 0, this.planned.at(-1)?.row.position ?? 0];
    const stored: Stored = {
      counts: { ...counts },
      warnings: { ...warnings },
      progress: { ...progress, done: span[1] },
      remarks: [],
    };

    // The users are locked by now, so no erasure can come between this and their events.
    const remaining = await lockRows(transaction, id, ...span);
    const people = this.planned.map(({ entry }) => (entry.address ? [entry.address] : []));
    const erased = await this.suppressions.wereErased(transaction, organization_id, people);
    const listed: Suppressed[] = [];
    for (const [index, planned] of this.planned.entries()) {
      if (erased[index] || !remaining.has(planned.row.position)) stored.counts.erased++;
      else await this.storeRow(batch, planned, stored, listed);
    }

    await this.suppressions.add(transaction, organization_id, listed, id);
    await finishRows(
      transaction,
      id,
      span,
      stored.remarks.filter(({ problem }) => problem),
    );
    await this.job.save(
      { counts: stored.counts, warnings: stored.warnings, progress: stored.progress, attempts: 0 },
      transaction,
    );
    return stored;
  }

  private async storeRow(batch: WriteBatch, planned: Planned, stored: Stored, listed: Suppressed[]): Promise<void> {
    const { row, entry, choice, optIn, slips } = planned;
    const { position, file, line } = row;
    const address = entry.suppress && (entry.address ?? (await this.addressOfUser(batch, entry.id)));
    if (address && entry.suppress) listed.push({ address, reason: entry.suppress });
    if (!choice || (address && entry.enabled === undefined)) return;

    const result = await choice.decide(batch).catch(asRefusal);
    if (result instanceof AssentError) {
      stored.counts.bad++;
      return void stored.remarks.push({ position, file, line, problem: storable(result.message), warnings: [] });
    }
    if (!result.isLeftOut) stored.counts[result.isNew ? 'stored' : 'present']++;
    if (result.isOutranked) stored.counts.outranked++;
    const warnings = [...slips, ...result.warnings];
    for (const code of warnings) stored.warnings[code] = (stored.warnings[code] ?? 0) + 1;
    if (warnings.length > 0) stored.remarks.push({ position, file, line, problem: null, warnings });

    // After the refusal, so that nobody is mailable in between.
    const earlier = await optIn?.decide(batch).catch(asRefusal);
    if (earlier && !(earlier instanceof AssentError) && earlier.isNew) stored.counts.opt_ins++;
  }

  private async addressOfUser(
    { known, transaction }: WriteBatch,
    organizationUserId: string,
  ): Promise<string | undefined> {
    const user = known.byOrganizationUserId({ organizationId: this.job.row.organization_id, organizationUserId });
    return user && presentAddressOf(transaction, user);
  }
}

function asRefusal(error: unknown): AssentError {
  if (error instanceof AssentError) return error;
  throw error;
}
