import type { UndoPreview } from '@assent/contracts';
import { limitOf, readCursor, writeCursor } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, In, MoreThan } from 'typeorm';
import { deleteEventsWhere } from '../events/delete-events';
import { EventsRepository } from '../events/events.repository';
import { revivedGrants } from '../events/revived.rules';
import { addressIn } from '../suppressions/suppression-keys.rules';
import { SuppressionRow } from '../suppressions/suppression.entity';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import { presentAddressOf } from '../users/addresses';
import type { EventRecord, UserLookup, UserRecord } from '../users/records.rules';
import { UserWriter, type Write } from '../writes/user-writer';
import type { WriteBatch } from '../writes/write-batch';
import { ImportedEventRow, type ImportRow } from './import.entity';
import type { Job } from './job';
import type { Pace } from '../writes/pace';

const AT_ONCE = { events: 50, entries: 1000 };
/** A rehearsal answers after this long, well within a request's time. */
const REHEARSAL_MS = 1500;

/** `$3`: only its own withdrawals, since taking back anything else makes nobody mailable. */
const NEXT_USERS = `
  SELECT brought.position::float8, (
    SELECT users.id FROM consents.events JOIN consents.users ON users.ref = events.user_ref
    WHERE events.id = brought.event_id AND events.organization_id = brought.organization_id
  ) FROM consents.import_events brought
  WHERE import_id = $1 AND position > $2 AND (NOT $3 OR (is_own AND withdraws)) ORDER BY position ${limitOf(AT_ONCE.events)}`;

const BROUGHT_TO_USER = `
  SELECT brought.* FROM consents.events, LATERAL (
    SELECT event_id, min(position) FILTER (WHERE import_id = $1)::float8 AS position, count(*) > 1 AS is_shared,
      bool_or(is_own AND import_id = $1) AS is_own, bool_or(withdraws) AS withdraws
    FROM consents.import_events WHERE event_id = events.id AND organization_id = events.organization_id GROUP BY event_id
  ) brought WHERE events.user_ref = $2 AND brought.position IS NOT NULL`;

type Brought = Required<ImportedEventRow> & { is_shared: boolean };

interface Undone {
  brought: number;
  undone: number;
  kept: number;
  /** Their organization user ID, if they may now be mailed. */
  mailable?: string;
}

/** Takes back what an import has stored, one whole user at a time, and nothing that anyone has done since. */
@Injectable()
export class Undo {
  constructor(
    private readonly database: DataSource,
    private readonly writer: UserWriter,
    private readonly events: EventsRepository,
    private readonly suppressions: SuppressionsRepository,
  ) {}

  async run(job: Job, pace: Pace): Promise<void> {
    const { row } = job;
    for (let after = 0; ; await pace.rest()) {
      const { results, last } = await this.step(row, after, { isRehearsal: false });
      if (last === undefined) break;
      const sum = (name: 'brought' | 'undone' | 'kept'): number =>
        results.reduce((total, result) => total + result[name], 0);
      const counts = { ...row.counts, undone: row.counts.undone + sum('undone'), kept: row.counts.kept + sum('kept') };
      await job.update({
        counts,
        progress: { ...row.progress, done: row.progress.done + sum('brought') },
        attempts: 0,
      });
      after = last;
    }
    for (let entries = await this.entriesOf(row); entries.length > 0; entries = await this.entriesOf(row)) {
      await this.database.manager.delete(SuppressionRow, { id: In(entries.map(({ id }) => id)), import_id: row.id });
      await pace.rest();
    }
    const { undone, kept } = row.counts;
    const progress = { done: row.progress.total, total: row.progress.total };
    await job.end(
      { status: 'undone', progress, finished_at: new Date() },
      { action: 'import.undone', details: { undone, kept } },
    );
  }

  /** The very same steps, rolled back. The cursor holds how far they have got: in the events, and in the entries. */
  async rehearse(row: ImportRow, cursor: string | undefined): Promise<UndoPreview> {
    let [afterEvent = 0, afterEntry = 0] = readCursor(cursor, 2) ?? [];
    const [ids, lifted]: [string[], SuppressionRow[]] = [[], []];
    let isDone = false;
    for (
      const endMs = Date.now() + REHEARSAL_MS;
      !isDone && Date.now() < endMs && ids.length + lifted.length < AT_ONCE.entries;
    ) {
      const { results, last } = await this.step(row, afterEvent, { isRehearsal: true });
      ids.push(...results.flatMap(({ mailable }) => mailable ?? []));
      afterEvent = last ?? afterEvent;
      if (last !== undefined) continue;
      const entries = await this.entriesOf(row, afterEntry);
      lifted.push(...entries);
      [afterEntry, isDone] = [entries.at(-1)?.position ?? afterEntry, entries.length < AT_ONCE.entries];
    }
    return {
      mailable: ids.length,
      organization_user_ids: ids,
      lifted: lifted.length,
      lifted_addresses: lifted.flatMap(({ key }) => addressIn(key) ?? []),
      cursor: isDone ? null : writeCursor([afterEvent, afterEntry]),
    };
  }

  private entriesOf({ id }: ImportRow, after = 0): Promise<SuppressionRow[]> {
    const where = { import_id: id, position: MoreThan(after) };
    return this.database.manager.find(SuppressionRow, { where, order: { position: 'ASC' }, take: AT_ONCE.entries });
  }

  private async step(
    row: ImportRow,
    after: number,
    { isRehearsal }: { isRehearsal: boolean },
  ): Promise<{ results: Undone[]; last?: number }> {
    const next = await this.database.query<{ id: string; position: number }[]>(NEXT_USERS, [
      row.id,
      after,
      isRehearsal,
    ]);
    const writes = [...new Set(next.map(({ id }) => id))].map((id): Write<Undone> => {
      const lookup = { organizationId: row.organization_id, id };
      return {
        lookups: [lookup],
        decide: (batch) => this.undoFor(batch, row, lookup, isRehearsal ? after : undefined),
      };
    });
    const results = writes.length > 0 ? await this.writer.inOrder(writes, { isRehearsal }) : [];
    const failure = results.find((result) => result instanceof Error);
    if (failure) throw failure;
    return { results: results as Undone[], last: next.at(-1)?.position };
  }

  /** `rehearsedUpTo` is given in a rehearsal, which finds a user again with each of their events. */
  private async undoFor(
    batch: WriteBatch,
    row: ImportRow,
    lookup: UserLookup,
    rehearsedUpTo?: number,
  ): Promise<Undone> {
    const { known, transaction } = batch;
    const before = known.select(lookup);
    const brought = before ? await transaction.query<Brought[]>(BROUGHT_TO_USER, [row.id, before.ref]) : [];
    const isRehearsed = brought.some((one) => one.is_own && one.withdraws && one.position <= (rehearsedUpTo ?? 0));
    if (!before || isRehearsed) return { brought: 0, undone: 0, kept: 0 };

    const own = new Set(
      brought.filter(({ is_own, is_shared }) => is_own && !is_shared).map(({ event_id }) => event_id),
    );
    let undone = 0;
    const goes = ({ id, received_at: editedAt }: EventRecord): boolean => own.has(id) && !editedAt && ++undone > 0;
    const principal = { type: 'import' as const, keyId: row.key_id ?? undefined };
    const origin = {
      context: { requestId: 'undo', deadline: Infinity, principal },
      disableIntegrations: !row.options.notify,
    };
    if (own.size > 0) await deleteEventsWhere(batch, this.events, lookup, goes, origin);
    if (undone < brought.length) await this.handOver(batch, row, brought);

    const kept = brought.filter(({ is_own }) => is_own).length - undone;
    const after = known.select(lookup) ?? before;
    const isRevived =
      rehearsedUpTo !== undefined && revivedGrants(before, after).some(([, kind]) => kind === 'purposes');
    const isMailable = isRevived && !(await this.isListed(batch, after));
    return {
      brought: brought.length,
      undone,
      kept,
      mailable: isMailable ? (after.organization_user_id ?? after.id) : undefined,
    };
  }

  /** An event that a later import has brought too is that one's from now on. */
  private async handOver(
    { transaction }: WriteBatch,
    { id, organization_id }: ImportRow,
    brought: Brought[],
  ): Promise<void> {
    const idsOf = (some: Brought[]): string[] => some.map(({ event_id }) => event_id);
    await transaction.delete(ImportedEventRow, { import_id: id, organization_id, event_id: Any(idsOf(brought)) });
    const own = idsOf(brought.filter(({ is_own }) => is_own));
    await transaction.update(ImportedEventRow, { organization_id, event_id: Any(own) }, { is_own: true });
  }

  private async isListed({ transaction }: WriteBatch, user: UserRecord): Promise<boolean> {
    const address = await presentAddressOf(transaction, user);
    const [reasons = []] = await this.suppressions.reasonsAgainst(transaction, user.organization_id, [address]);
    return reasons.length > 0;
  }
}
