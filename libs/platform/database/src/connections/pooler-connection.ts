import type { QueryResult } from 'pg';
import { BEGIN, CHECK_TIMEOUT_MS, Connection, type Query } from './connection';

/**
 * A connection to a pooler in transaction mode. Each transaction may get another of the server's sessions, which other
 * clients use too. So settings are made for one transaction at a time, and no prepared statement has a name.
 */
export class PoolerConnection extends Connection {
  private begin = BEGIN;
  private last: Promise<unknown> = Promise.resolve();

  /** When we hang up within a transaction, the pooler closes its own connection too, and so leaves a demoted server. */
  override async check(): Promise<void> {
    await this.checkAfter(`${BEGIN}; `);
    await this.send({ text: 'COMMIT', query_timeout: CHECK_TIMEOUT_MS });
  }

  protected override async adopt(settings: Record<string, string>): Promise<void> {
    // SET takes no snapshot, where set_config() would, so the caller can still choose another isolation level.
    const statements = Object.entries(settings).map(([name, value]) => `SET LOCAL ${name} = '${value}'`);
    this.begin = [BEGIN, ...statements].join('; ');
    await this.send({ text: 'COMMIT' });
  }

  /** One at a time, so that no query slips into the transaction that was opened for another. */
  protected override run(query: Query): Promise<QueryResult> {
    const result = this.last.then(() => this.runInTransaction({ ...query, name: undefined }));
    this.last = result.catch(() => undefined);
    return result;
  }

  private async runInTransaction(query: Query): Promise<QueryResult> {
    if (query.text === 'START TRANSACTION') return this.send({ text: this.begin });
    if (this.getTransactionStatus() !== 'I') return this.send(query);

    try {
      await this.send({ text: this.begin });
      const result = await this.send(query);
      await this.send({ text: 'COMMIT' });
      return result;
    } catch (error) {
      await this.send({ text: 'ROLLBACK' }).catch(() => undefined);
      throw error;
    }
  }
}
