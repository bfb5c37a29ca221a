import { SetupError, errorCode, errorMessage } from '@assent/errors';
import { currentParents } from '@assent/tracing';
import { Client, type ClientConfig, type QueryConfig, type QueryResult } from 'pg';
import { noteIfDiskFull } from './full-disk';
import { type FoundSetting, SETTING_NAMES, sessionSettings } from './session-settings';
import { tracedQuery } from './traced-query';

const READ_ONLY = '25006';
export const CHECK_TIMEOUT_MS = 2000;

/** Names its level, since a standby refuses even a SELECT under a default of `serializable`. */
export const BEGIN = 'START TRANSACTION ISOLATION LEVEL READ COMMITTED';

const FIND_SETTINGS = `SELECT name, setting, source FROM pg_settings
  WHERE name IN ('server_encoding', 'transaction_read_only', '${SETTING_NAMES.join("', '")}')`;

export interface ConnectionConfig extends ClientConfig {
  timeouts: boolean;
  /** Refuse a read-only server. */
  primaryOnly: boolean;
}

export type Query = QueryConfig & { query_timeout?: number };

/** For a text of several statements, the driver gives a result for each. */
const lastRows = <Row>(results: QueryResult | QueryResult[]): Row[] => [results].flat().at(-1)?.rows as Row[];

/** The driver's connection, which takes nothing for granted about its server. TypeORM's queries all pass through it. */
export class Connection extends Client {
  /** When it was last found fit, by `performance.now()`. */
  checkedAt = 0;

  constructor(private readonly config: ConnectionConfig) {
    super(config);
    // A connection that breaks during a check has no other listener. The check fails, and that is enough.
    this.on('error', () => undefined);
    // Of the driver's many ways to call it, TypeORM and this library use the two that give a promise.
    this.query = ((query: string | Query, values?: unknown[]) =>
      this.trace(typeof query === 'string' ? { text: query, values } : query)) as Client['query'];
  }

  /** Once, before the first use. */
  async setUp(): Promise<void> {
    const found = lastRows<FoundSetting>(await this.send({ text: `${BEGIN}; ${FIND_SETTINGS}` }));
    const valueOf = (name: string): string | undefined => found.find((row) => row.name === name)?.setting;
    if (valueOf('server_encoding') !== 'UTF8') {
      throw new SetupError(
        `The database's encoding is ${valueOf('server_encoding')}, and Assent needs UTF-8 to store any user's text. ` +
          "Make one with: CREATE DATABASE assent ENCODING 'UTF8' TEMPLATE template0",
      );
    }
    this.assertWritable(valueOf('transaction_read_only'));
    await this.adopt(sessionSettings(found, this.config));
    this.checkedAt = performance.now();
  }

  /**
   * Throws if the server is gone or no longer takes writes. It also drops the cached plans: one that was made while a
   * table was nearly empty would go on scanning it as it fills.
   */
  check(): Promise<void> {
    return this.checkAfter('');
  }

  protected async checkAfter(before: string): Promise<void> {
    const results = await this.send({
      text: `${before}DISCARD PLANS; SHOW transaction_read_only`,
      query_timeout: CHECK_TIMEOUT_MS,
    });
    this.assertWritable(lastRows<{ transaction_read_only: string }>(results)[0]?.transaction_read_only);
    this.checkedAt = performance.now();
  }

  protected run(query: Query): Promise<QueryResult> {
    return this.send(query);
  }

  /** Puts the settings into force, and ends the transaction that `setUp` began. */
  protected async adopt(settings: Record<string, string>): Promise<void> {
    const statements = Object.entries(settings).map(([name, value]) => `SET ${name} = '${value}'`);
    await this.send({ text: [...statements, 'COMMIT'].join('; ') });
  }

  protected async send(query: Query): Promise<QueryResult> {
    try {
      return await super.query(query);
    } catch (error) {
      noteIfDiskFull(error);
      // The pool drops a connection that has ended. It would keep one that is read-only, or still awaits an answer.
      if (errorCode(error) === READ_ONLY || errorMessage(error) === 'Query read timeout') void this.end();
      throw error;
    }
  }

  private trace(query: Query): Promise<QueryResult> {
    const parents = currentParents();
    return parents.length === 0 ? this.run(query) : tracedQuery(query.text, parents, () => this.run(query));
  }

  private assertWritable(readOnly: string | undefined): void {
    if (readOnly === 'off' || !this.config.primaryOnly) return;
    const message = 'The server is read-only: a standby, or default_transaction_read_only is on. Name the primary.';
    throw Object.assign(new Error(message), { code: READ_ONLY });
  }
}
