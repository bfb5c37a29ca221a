import { SetupError, isOutage } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { waitForDependency } from '@assent/startup';
import { DataSource, type MigrationInterface } from 'typeorm';

/** The PostgreSQL schema that one service owns. No other service reads it. */
export interface Storage {
  schema: string;
  entities: (new () => object)[];
  migrations: (new () => MigrationInterface)[];
}

/** A frozen replica must not hold a user's lock for ever, nor a silent network a connection. */
const TIMEOUTS = { statement_timeout: 30_000, idle_in_transaction_session_timeout: 30_000, query_timeout: 35_000 };

/** Every query has an index. A plan that was made while a table was still small must not go on scanning it as it fills. */
const PLANNER = '-c enable_seqscan=off -c jit=off';

export function connectDatabase(
  storage: Storage,
  environment: Environment,
  log: Log,
  { timeouts = true } = {},
): Promise<DataSource> {
  const url = environment.required('DATABASE_URL', 'It looks like postgres://user:password@host:5432/assent');
  if (!/^postgres(ql)?:\/\//.test(url)) throw new SetupError('DATABASE_URL must start with postgres://');

  const poolSize = environment.integer('ASSENT_DATABASE_POOL_SIZE', 10, 2);
  const connect = (): Promise<DataSource> =>
    new DataSource({
      type: 'postgres',
      url,
      ...storage,
      poolSize,
      applicationName: `assent-${storage.schema}`,
      connectTimeoutMS: 5000,
      installExtensions: false,
      // Otherwise a forgotten ID would drop out of the condition, and match every organization's rows.
      invalidWhereValuesBehavior: { undefined: 'throw', null: 'throw' },
      poolErrorHandler: (error: unknown) => log.debug({ err: error }, 'An idle database connection was lost'),
      extra: { keepAlive: true, options: PLANNER, ...(timeouts && TIMEOUTS) },
    }).initialize();

  return waitForDependency({ name: 'PostgreSQL (DATABASE_URL)', connect, isTemporary: isOutage }, environment, log);
}
