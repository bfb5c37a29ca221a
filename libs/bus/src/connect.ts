import { readFileSync } from 'node:fs';
import { SetupError, errorCode, errorMessage } from '@assent/errors';
import { type Environment, type Log, waitForDependency } from '@assent/runtime';
import { type ConnectionOptions, type NatsConnection, connect, credsAuthenticator } from 'nats';

function readFileSetting(environment: Environment, name: string): string | undefined {
  const path = environment.optional(name);
  try {
    return path && readFileSync(path, 'utf8');
  } catch (error) {
    throw new SetupError(`${name} names a file that cannot be read: ${errorMessage(error)}`);
  }
}

function readOptions(environment: Environment): ConnectionOptions {
  environment.required('NATS_URL', 'It looks like nats://user:password@host:4222');
  const urls = environment.list('NATS_URL').map((text) => {
    const url = text.includes('://') ? text : `nats://${text}`;
    if (/^(nats|tls):/.test(url) && URL.canParse(url)) return new URL(url);
    throw new SetupError('NATS_URL must be one or more nats:// or tls:// URLs, joined by commas.');
  });

  // The client ignores credentials in a URL, where every other tool accepts them.
  const { username, password, protocol } = urls[0] ?? new URL('nats://unset');
  const [user, pass] = [username, password].map((part) => decodeURIComponent(part) || undefined);
  const credentials = readFileSetting(environment, 'NATS_CREDS_FILE');
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => readFileSetting(environment, `NATS_TLS_${part}_FILE`));
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : { token: user }),
    ...(credentials && { authenticator: credsAuthenticator(Buffer.from(credentials)) }),
    ...((protocol === 'tls:' || ca || cert) && { tls: { ca, cert, key } }),
  };
}

export function connectNats(name: string, environment: Environment, log: Log): Promise<NatsConnection> {
  const options: ConnectionOptions = {
    ...readOptions(environment),
    name: `assent-${name}`,
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    ignoreAuthErrorAbort: true,
    pingInterval: 5000,
    // Otherwise every request pays for a stack trace that it rarely needs.
    noAsyncTraces: true,
  };
  return waitForDependency(
    {
      name: 'NATS (NATS_URL)',
      connect: () => connect(options),
      isTemporary: (error) => !/AUTH|TLS|CERT|SIGNATURE/.test(errorCode(error) ?? ''),
    },
    environment,
    log,
  );
}
