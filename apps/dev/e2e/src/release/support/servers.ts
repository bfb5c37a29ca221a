import { EmbeddedNats, EmbeddedPostgres, type Launch } from '@assent/embedded';
import { runSql } from '@assent/test-stack';
import type { Sandbox } from './sandbox';
import { stoppedAtEnd } from './shell';

/** The embedded PostgreSQL, with a container's arguments, and the database that the official image would create. */
async function startPostgres(sandbox: Sandbox): Promise<void> {
  const { env, args } = sandbox.workload;
  class Postgres extends EmbeddedPostgres {
    protected override prepare(): Launch {
      const launch = super.prepare();
      return { ...launch, args: [...launch.args, ...args] };
    }
  }
  const server = stoppedAtEnd(new Postgres(sandbox.root, sandbox.port(5432), env.POSTGRES_PASSWORD ?? ''));
  await server.start();
  await runSql(server.url, `CREATE DATABASE ${env.POSTGRES_DB} OWNER ${env.POSTGRES_USER}`);
}

/** The embedded NATS's program, with nothing but a container's arguments, environment and configuration file. */
async function startNats(sandbox: Sandbox): Promise<void> {
  const { env } = sandbox.workload;
  const args = sandbox.workload.args.map((arg) => {
    const [flag = '', value = ''] = arg.split('=');
    return `${flag}=${sandbox.place(flag, value)}`;
  });
  class Nats extends EmbeddedNats {
    protected override async prepare(): Promise<Launch> {
      const { command } = await super.prepare();
      return { command, args, options: { env: { PATH: process.env.PATH, ...env } } };
    }
  }
  await stoppedAtEnd(new Nats(sandbox.root, sandbox.port(4222), '')).start();
}

export function startServer(sandbox: Sandbox): Promise<void> {
  return sandbox.workload.image.startsWith('postgres:') ? startPostgres(sandbox) : startNats(sandbox);
}
