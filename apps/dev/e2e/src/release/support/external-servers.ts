import { chownSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedNats, EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { runSql } from '@assent/test-stack';
import type { Authority, Certificate } from './authority';
import { folderWith, stoppedAtEnd } from './shell';

export const natsTls = ({ certFile, keyFile }: Certificate) => ({ cert_file: certFile, key_file: keyFile });

export async function startNatsNode(config: object): Promise<EmbeddedNats> {
  const node = stoppedAtEnd(new EmbeddedNats(folderWith(), await freePort(), generateKey(), config));
  await node.start();
  return node;
}

export const addressOf = ({ url }: { url: string }): string => new URL(url).host;

export async function startNatsCluster(config: object): Promise<EmbeddedNats[]> {
  const listens = await Promise.all([1, 2, 3].map(async () => `127.0.0.1:${await freePort()}`));
  const routes = listens.map((listen) => `nats://${listen}`);
  return Promise.all(listens.map((listen) => startNatsNode({ ...config, cluster: { name: 'test', listen, routes } })));
}

/** As a provider would hand it over: TLS only, and a role `app` that owns the database `assent` and nothing more. */
export async function startManagedPostgres(authority: Authority, password: string): Promise<string> {
  const [folder, port] = [folderWith(), await freePort()];
  const server = stoppedAtEnd(new EmbeddedPostgres(folder, port, generateKey()));
  await server.start();
  await runSql(
    server.url,
    `CREATE ROLE app LOGIN PASSWORD '${password}'`,
    'CREATE DATABASE assent OWNER app',
    'ALTER SYSTEM SET ssl = on',
  );
  await server.stop();

  const { certFile, keyFile } = await authority.issue('DNS:localhost');
  const files = {
    'server.crt': readFileSync(certFile),
    'server.key': readFileSync(keyFile),
    'pg_hba.conf': 'hostssl all app 127.0.0.1/32 scram-sha-256\nhost all assent 127.0.0.1/32 scram-sha-256\n',
  };
  const data = join(folder, 'postgresql');
  const { uid, gid } = statSync(data);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(data, name), content, { mode: 0o600 });
    chownSync(join(data, name), uid, gid);
  }
  await server.start();
  return `localhost:${port}`;
}
