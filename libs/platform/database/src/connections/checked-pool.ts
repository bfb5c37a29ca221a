import { Pool, type PoolClient, type PoolConfig } from 'pg';
import type { Connection } from './connection';

const CHECK_EVERY_MS = 1000;

type Lent = PoolClient & Connection;
type Callback = (error: Error | undefined, client: PoolClient | undefined, release: PoolClient['release']) => void;

/**
 * Lends only connections that were found fit within the last second, and replaces the others before a query fails on
 * them. New ones look up the host's name again, which is how the pool follows a switchover.
 */
export class CheckedPool extends Pool {
  constructor(config: PoolConfig) {
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types do not say so.
    super({ ...config, onConnect: (client) => (client as Lent).setUp() });
  }

  override connect(): Promise<PoolClient>;
  override connect(callback: Callback): void;
  override connect(callback?: Callback): Promise<PoolClient> | void {
    if (!callback) return this.lend();
    this.lend().then(
      (client) => callback(undefined, client, client.release.bind(client)),
      (error: Error) => callback(error, undefined, () => undefined),
    );
  }

  /** The loop ends, since a new connection is either fit or throws. */
  private async lend(): Promise<PoolClient> {
    for (;;) {
      const connection = (await super.connect()) as Lent;
      try {
        if (performance.now() - connection.checkedAt > CHECK_EVERY_MS) await connection.check();
        return connection;
      } catch {
        connection.release(true);
      }
    }
  }
}
