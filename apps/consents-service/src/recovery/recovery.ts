import { type Bus, CopyStream, type StreamContents, type StreamedChange, streamContents } from '@assent/bus';
import { errorMessage } from '@assent/errors';
import type { DataSource } from 'typeorm';
import { EventsRepository } from '../events/events.repository';
import { type KeptTemplates, LinkTemplatesRepository } from '../link-templates/link-templates.repository';
import { leaveOrigins } from '../log/log.repository';
import { OutboxRepository } from '../outbox/outbox.repository';
import { type CopiedRow, type RecordCopy, quietWrites, replaySuppressions, skipQuietWrites } from './copies.repository';
import { RecoveryRepository } from './recovery.repository';
import { UserWriter } from '../writes/user-writer';
import { reserveVersion } from './lost-versions';
import { type ReplayWrite, replayWrite } from './replay-change';
import { holdMail, replayMail } from './waiting-mail';

const CHUNK = { changes: 200, characters: 4_000_000 };

export interface RecoveryCounts {
  recovered: number;
  /** In the backup, or recovered by an earlier run. */
  present: number;
  /** When the stream took its last change. */
  streamEndsAt?: Date;
  heldMails: number;
}

async function* inChunks(changes: AsyncIterable<StreamedChange>): AsyncGenerator<StreamedChange[]> {
  let [chunk, characters]: [StreamedChange[], number] = [[], 0];
  for await (const change of changes) {
    characters += change.payload.length;
    if (chunk.push(change) < CHUNK.changes && characters < CHUNK.characters) continue;
    yield chunk;
    [chunk, characters] = [[], 0];
  }
  if (chunk.length > 0) yield chunk;
}

/** Unless the stream's own numbers show that it goes on where the backup left it. */
function beginsAfter(
  { generation, firstSequence }: StreamContents,
  reached: { generation: string; sequence: number },
): boolean {
  return reached.generation !== generation || (firstSequence > 1 && firstSequence !== reached.sequence + 1);
}

/** Brings a restored database up to date from the stream, for the command line. Each change is applied once. */
export class Recovery {
  private readonly counts: RecoveryCounts = { recovered: 0, present: 0, heldMails: 0 };
  private hasGap = false;
  private readonly organizationIds = new Set<string>();
  private readonly checkedVersions = new Set<string>();
  private readonly repository: RecoveryRepository;
  private readonly writer: UserWriter;

  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
    /** Told of each thing that could not be recovered. */
    private readonly report: (problem: string) => void,
  ) {
    this.repository = new RecoveryRepository(database);
    this.writer = new UserWriter(database, new EventsRepository(), new OutboxRepository(database));
  }

  /** `backupAt` is when the backup was taken, if that is known. `gap` is one that the caller knows the stream to have. */
  async run(backupAt?: Date, gap?: string): Promise<RecoveryCounts> {
    const { manager } = this.database;
    if (gap) this.reportGap(gap);
    await this.repository.skipUsedSequences();
    await leaveOrigins(manager);
    await this.replayCopies(backupAt);
    await this.replayChanges();
    await replayMail(manager, () => this.copiedMail());
    if (this.hasGap) this.counts.heldMails = await holdMail(manager);
    return this.counts;
  }

  private reportGap(problem: string): void {
    this.hasGap = true;
    this.report(problem);
  }

  private async *copiedMail(): AsyncGenerator<CopiedRow> {
    for await (const copy of new CopyStream<RecordCopy>(this.bus, 'records').copies())
      if ('rows' in copy) yield* copy.rows.filter(({ source }) => source === 'mails');
  }

  private async replayChanges(): Promise<void> {
    const stream = await streamContents(this.bus);
    if (!stream)
      return this.reportGap('NATS has no stream of changes, so nothing from after the backup could be recovered.');

    if (stream.lastSequence > 0) this.counts.streamEndsAt = stream.lastAt;
    const reached = await this.repository.streamPosition();
    if (reached.generation === stream.generation && stream.lastSequence < reached.sequence)
      this.reportGap('The stream is older than the backup, so nothing from after the backup could be recovered.');
    let mayLackStart = beginsAfter(stream, reached);
    await this.repository.advanceStreamPosition(stream.generation, stream.lastSequence);
    for await (const chunk of inChunks(stream.changes())) {
      const lacking = await this.repository.lacking(chunk.map(({ envelope }) => envelope));
      const first = chunk[0]?.envelope;
      if (mayLackStart && first && lacking.has(first.changeId)) {
        this.reportGap(`The stream begins at ${first.occurredAt}, after the backup. Changes in between may be lost.`);
      }
      mayLackStart = false;
      // A stream that was rebuilt holds some changes twice.
      const fresh = chunk.filter(({ envelope }) => lacking.delete(envelope.changeId));
      this.counts.present += chunk.length - fresh.length;
      await this.replay(fresh);
    }
    if (mayLackStart)
      this.reportGap('The stream has dropped all that it held. Changes from after the backup may be lost.');

    for (const id of await this.repository.unknownOrganizations([...this.organizationIds])) {
      this.report(
        `The organization ${id} is not in the backup. Its users are back; run: assent org create --id ${id} <name>`,
      );
    }
  }

  private async replayCopies(backupAt?: Date): Promise<void> {
    const { manager } = this.database;
    const templates = new LinkTemplatesRepository(this.database);
    for await (const copy of new CopyStream<KeptTemplates>(this.bus, 'link-templates').copies())
      await templates.keep(copy);

    const records = new CopyStream<RecordCopy>(this.bus, 'records');
    const known = await quietWrites(manager);
    let lost: { since: string; upTo: number } | undefined;
    for await (const copy of records.copies()) {
      if ('rows' in copy) await manager.transaction((transaction) => replaySuppressions(transaction, copy.rows));
      else if (copy.quietWrites > (lost?.upTo ?? known))
        lost = { since: lost?.since ?? copy.at, upTo: copy.quietWrites };
    }
    if (backupAt && (await records.mayHaveDroppedSince(backupAt)))
      this.reportGap(
        'The stream no longer goes back to the backup. Entries of the do-not-contact list, and mail, may be lost.',
      );
    if (!lost) return;
    this.report(
      `From about ${lost.since} on, there were imports or writes that no subscriber was told of. They are lost: redo them.`,
    );
    await skipQuietWrites(manager, lost.upTo);
  }

  private async replay(changes: StreamedChange[]): Promise<void> {
    let together: [StreamedChange, ReplayWrite][] = [];
    for (const change of changes) {
      this.organizationIds.add(change.envelope.organizationId);
      let write: ReplayWrite;
      try {
        write = replayWrite(change);
      } catch {
        this.report(`The message with the sequence ${change.envelope.sequence} is not a change that Assent can read.`);
        continue;
      }
      await this.reserveVersions(change.envelope.organizationId, write);
      if (!write.goesAlone) {
        together.push([change, write]);
        continue;
      }
      await this.commit(together);
      await this.commit([[change, write]]);
      together = [];
    }
    await this.commit(together);
  }

  private async reserveVersions(organizationId: string, { consents }: ReplayWrite): Promise<void> {
    for (const { id, version } of consents?.purposes ?? []) {
      const key = `${organizationId} ${version} ${id}`;
      if (version == null || this.checkedVersions.has(key)) continue;
      this.checkedVersions.add(key);
      if (!(await reserveVersion(this.database, organizationId, id, version))) continue;
      this.report(
        `Version ${version} of the purpose ${JSON.stringify(id)} of ${organizationId} is not in the backup. Choices keep its number; enter the wording again.`,
      );
    }
  }

  private async commit(pairs: [StreamedChange, ReplayWrite][]): Promise<void> {
    if (pairs.length === 0) return;
    const results = await this.writer.inOrder(pairs.map(([, write]) => write));
    pairs.forEach(([{ envelope }, { lookups }], index) => {
      const result = results[index] ?? [];
      if (!(result instanceof Error)) this.counts.recovered++;
      const problems = result instanceof Error ? [`a change could not be stored: ${errorMessage(result)}`] : result;
      for (const problem of problems) {
        this.report(`User ${JSON.stringify(lookups[0].id)} of ${envelope.organizationId}: ${problem}.`);
      }
    });
  }
}
