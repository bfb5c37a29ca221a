import { SetupError, errorMessage, isOutage } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { waitForDependency } from '@assent/startup';
import { DataSource, type MigrationInterface } from 'typeorm';
import { adviceFor } from './connections/advice';
import { CheckedPool } from './connections/checked-pool';
import { Connection } from './connections/connection';
import { PoolerConnection } from './connections/pooler-connection';
import { STATEMENT_TIMEOUT_MS } from './connections/session-settings';
import { STARTUP_OPTIONS, assertOwnSessions } from './connections/undeclared-pooler';

/** The PostgreSQL schema that one service owns. No other service reads it. */
export interface Storage {
  schema: string;
  entities: (new () => object)[];
  migrations: (new () => MigrationInterface)[];
}

export interface ConnectOptions {
  /** Default: true. Off for migrations and commands, whose statements may take long. */
  timeouts?: boolean;
  /** Treat a read-only server as one that is down. Default: false, so that an export can read from a standby. */
  primaryOnly?: boolean;
}

const CONNECT_TIMEOUT_MS = 5000;
/** A silent network must not hold a connection for ever. */
const ANSWER_TIMEOUT_MS = STATEMENT_TIMEOUT_MS + 5000;

const BY_POOLER = {
  none: { Client: Connection, options: STARTUP_OPTIONS },
  transaction: { Client: PoolerConnection },
};

function withAdvice(error: unknown): never {
  const advice = adviceFor(error);
  throw advice ? new SetupError(`${errorMessage(error)}\n${advice}`) : error;
}

export function connectDatabase(
  storage: Storage,
  environment: Environment,
  log: Log,
  { timeouts = true, primaryOnly = false }: ConnectOptions = {},
): Promise<DataSource> {
  const url = environment.required('DATABASE_URL', 'It looks like postgres://user:password@host:5432/assent');
  if (!/^postgres(ql)?:\/\//.test(url)) throw new SetupError('DATABASE_URL must start with postgres://');

  // The relay and the counter each hold a transaction while their supervisor writes on a further connection.
  const poolSize = Math.max(3, environment.integer('ASSENT_DATABASE_POOL_SIZE', 10, 2));
  const pooler = environment.oneOf('ASSENT_DATABASE_POOLER', ['none', 'transaction'], 'none');
  const initialize = async (): Promise<DataSource> => {
    if (pooler === 'none')
      await assertOwnSessions({
        connectionString: url,
        connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
        query_timeout: CONNECT_TIMEOUT_MS,
      });
    return new DataSource({
      type: 'postgres',
      driver: { Pool: CheckedPool },
      url,
      ...storage,
      poolSize,
      applicationName: `assent-${storage.schema}`,
      connectTimeoutMS: CONNECT_TIMEOUT_MS,
      installExtensions: false,
      // Otherwise a forgotten ID would drop out of the condition, and match every organization's rows.
      invalidWhereValuesBehavior: { undefined: 'throw', null: 'throw' },
      poolErrorHandler: (error: unknown) => log.debug({ err: error }, 'An idle database connection was lost'),
      extra: {
        ...BY_POOLER[pooler],
        timeouts,
        primaryOnly,
        keepAlive: true,
        // A new connection's first queries are slow, and the driver's 10 seconds would have each burst start on new ones.
        idleTimeoutMillis: 60_000,
        query_timeout: timeouts ? ANSWER_TIMEOUT_MS : undefined,
      },
    }).initialize();
  };
  const connect = (): Promise<DataSource> => initialize().catch(withAdvice);

  return waitForDependency({ name: 'PostgreSQL (DATABASE_URL)', connect, isTemporary: isOutage }, environment, log);
}
