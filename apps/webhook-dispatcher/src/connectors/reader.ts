import { AssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Comparer } from './comparer';
import { newComparison } from './comparison.rules';
import { ConnectorCourier } from './connector-courier';
import { ConnectorSecrets } from './connector-secrets';
import type { Run } from './connector.entity';
import { ConnectorsRepository, inMs } from './connectors.repository';
import type { Session } from './session';
import { ToolError } from './tools/tool-http';

const DAY_MS = 86_400_000;
/** Brevo takes 100 such calls in an hour. */
const SET_UP_AGAIN_MS = { afterOutage: 10_000, afterRefusal: 300_000 };

/** Reading takes a tenth of the time at most, so a short list is polled often and a long one seldom. */
const restAfter = (startedMs: number): number => Math.min(Math.max(5000, 9 * (Date.now() - startedMs)), 3_600_000);

const isDue = (at: Date | null): boolean => at !== null && at.getTime() <= Date.now();

/** All of a connector's work but sending: it sets the tool up, compares, and polls. */
@Injectable()
export class Reader {
  constructor(
    private readonly database: DataSource,
    private readonly connectors: ConnectorsRepository,
    private readonly secrets: ConnectorSecrets,
    private readonly comparer: Comparer,
    private readonly courier: ConnectorCourier,
    private readonly log: Log,
  ) {}

  /** Does one thing that is due. Gives whether there was one. */
  async read(session: Session): Promise<boolean> {
    const { paused, set_up_at, compare_at, poll_at, asked_for, comparison, waiting_until } = session.row;
    const isActive = !paused && (waiting_until === null || isDue(waiting_until));
    // One that is still running was cut off, since this dispatcher holds the lease.
    const asked = comparison?.status === 'running' && !asked_for ? comparison.run : asked_for;
    if (isActive && isDue(set_up_at)) await this.setUp(session);
    else if (asked) await this.compare(session, paused ? 'report' : asked);
    else if (isActive && isDue(compare_at)) await this.compare(session, 'repair');
    else if (isActive && isDue(poll_at)) await this.poll(session);
    else return false;
    return true;
  }

  private async setUp(session: Session): Promise<void> {
    const { row, tool } = session;
    try {
      if (!row.has_fields) await tool.addFields?.();
      await this.connectors.update(row.id, { has_fields: true });
      const webhook = await tool.register?.(this.secrets.inboundUrlOf(row));
      await this.database.transaction((transaction) => this.secrets.change(transaction, row.id, { webhook }));
      await this.connectors.update(row.id, { set_up_at: null, problem: null });
    } catch (error) {
      const problem = `Assent's fields and webhook are not set up yet. ${await this.heed(session, error)}`;
      const isRefusal = error instanceof ToolError && error.meaning.isRefusal;
      const set_up_at = inMs(SET_UP_AGAIN_MS[isRefusal ? 'afterRefusal' : 'afterOutage']);
      await this.connectors.update(row.id, { set_up_at, problem });
    }
  }

  private async compare(session: Session, run: Run): Promise<void> {
    const { row } = session;
    const [startedMs, repair] = [Date.now(), run !== 'report'];
    const begun = { ...newComparison(run, startedMs), run };
    await this.connectors.begin(row, begun);
    const ending = await this.comparer.compare(session, run, startedMs).then(
      (found) => ({
        ...found,
        status: repair && found.needs_approval ? ('awaiting_approval' as const) : ('done' as const),
      }),
      async (error: unknown) => ({ status: 'failed' as const, error: await this.heed(session, error) }),
    );
    const comparison = { ...begun, ...ending, finished_at: new Date().toISOString() };
    const next = repair && { compare_at: inMs(ending.status === 'failed' ? restAfter(startedMs) : DAY_MS) };
    const polling = repair && session.tool.bounces && { poll_at: inMs(restAfter(startedMs)) };
    await this.connectors.update(row.id, { comparison, ...next, ...polling });
    this.log.info({ connector_id: row.id, ...comparison }, 'Compared a list');
    await this.courier.noteAgreement({ id: row.id, comparison });
  }

  private async poll(session: Session): Promise<void> {
    const startedMs = Date.now();
    const ending = await this.comparer.poll(session).then(
      (hasFoundMany) => ({ problem: null, ...(hasFoundMany && { compare_at: inMs(0) }) }),
      async (error: unknown) => ({ problem: `The last poll failed. ${await this.heed(session, error)}` }),
    );
    await this.connectors.update(session.row.id, { ...ending, poll_at: inMs(restAfter(startedMs)) });
  }

  /** Pauses or waits if the tool asks for it, and gives the failure in words. */
  private async heed({ row, signal }: Session, error: unknown): Promise<string> {
    signal.throwIfAborted();
    if (error instanceof ToolError && error.meaning.halt) await this.connectors.halt(row, error.meaning.halt);
    if (error instanceof ToolError || error instanceof AssentError) return error.message;
    this.log.error({ connector_id: row.id, err: error }, 'Could not read a list');
    return 'Something went wrong. The log has the cause.';
  }
}
