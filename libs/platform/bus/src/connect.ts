import { readFileSync } from 'node:fs';
import { type PeerCertificate, checkServerIdentity } from 'node:tls';
import { SetupError, errorCode, errorMessage } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { OLDEST_NATS_VERSION, isAtLeast, waitForDependency } from '@assent/startup';
import {
  type Authenticator,
  type ConnectionOptions,
  ErrorCode,
  type NatsConnection,
  NatsError,
  connect,
  credsAuthenticator,
} from 'nats';

function readFileSetting(environment: Environment, name: string): string | undefined {
  const path = environment.optional(name);
  if (!path) return undefined;
  let content: string;
  try {
    content = readFileSync(path, 'utf8');
  } catch (error) {
    throw new SetupError(`${name} names a file that cannot be read: ${errorMessage(error)}`);
  }
  if (content.trim() === '') throw new SetupError(`${name} names a file that is empty.`);
  return content;
}

function readCredentials(environment: Environment): Authenticator {
  const authenticator = credsAuthenticator(Buffer.from(readFileSetting(environment, 'NATS_CREDS_FILE') ?? ''));
  try {
    // Otherwise the file is first parsed in the middle of a handshake.
    authenticator('trial');
  } catch {
    throw new SetupError("NATS_CREDS_FILE names a file that does not hold a NATS user's JWT and seed.");
  }
  return authenticator;
}

/** Reads the file for every handshake, so that it can be replaced while the service runs. */
function currentCredentials(environment: Environment, log: Log): Authenticator {
  let authenticator = readCredentials(environment);
  let lastProblem: string | undefined;
  return (nonce) => {
    try {
      authenticator = readCredentials(environment);
      lastProblem = undefined;
    } catch (error) {
      // The file may be half written. Throwing here would close the connection for good.
      const problem = errorMessage(error);
      if (problem !== lastProblem) log.warn({ cause: problem }, 'Using the NATS credentials that were read before');
      lastProblem = problem;
    }
    return authenticator(nonce);
  };
}

/** The client reads a TLS file for every connection. This first reading only reports a wrong path by its setting. */
function tlsFile(environment: Environment, name: string): string | undefined {
  return readFileSetting(environment, name) && environment.optional(name);
}

/**
 * For a server that is named by its address, the client gives Node no name to check, and Node assumes "localhost".
 * Such a server's certificate must fit one of the hosts in NATS_URL instead.
 */
function identityCheck(urls: URL[]) {
  const listed = urls.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ''));
  return (name: string, certificate: PeerCertificate): Error | undefined => {
    const errors = (name === 'localhost' ? listed : [name]).map((host) => checkServerIdentity(host, certificate));
    return errors.every(Boolean) ? errors[0] : undefined;
  };
}

function readOptions(environment: Environment, log: Log): ConnectionOptions {
  environment.required('NATS_URL', 'It looks like nats://user:password@host:4222');
  const urls = environment.list('NATS_URL').map((text) => {
    const url = text.includes('://') ? text : `nats://${text}`;
    if (/^(nats|tls):/.test(url) && URL.canParse(url)) return new URL(url);
    throw new SetupError('NATS_URL must be one or more nats:// or tls:// URLs, joined by commas.');
  });

  // The client ignores credentials in a URL, where every other tool accepts them.
  const { username, password, protocol } = urls[0] ?? new URL('nats://unset');
  const [user, pass] = [username, password].map((part) => decodeURIComponent(part) || undefined);
  const authenticator = environment.optional('NATS_CREDS_FILE') && currentCredentials(environment, log);
  const [caFile, certFile, keyFile] = ['CA', 'CERT', 'KEY'].map((part) =>
    tlsFile(environment, `NATS_TLS_${part}_FILE`),
  );
  if (!certFile !== !keyFile) throw new SetupError('NATS_TLS_CERT_FILE and NATS_TLS_KEY_FILE must be set together.');
  const tls = { caFile, certFile, keyFile, checkServerIdentity: identityCheck(urls) };
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : { token: user }),
    ...(authenticator && { authenticator }),
    ...((protocol === 'tls:' || caFile || certFile) && { tls }),
  };
}

/** The client's whole message for this is "tls". */
function explainMissingTls(error: unknown): never {
  const isMissing =
    errorCode(error) === (ErrorCode.ServerOptionNotAvailable as string) && errorMessage(error) === 'tls';
  throw isMissing ? new NatsError('The server does not offer TLS.', ErrorCode.Tls) : error;
}

/** Before it, a stream has neither the metadata nor the compression that ours needs. */
const OLDEST_WORKING_VERSION = '2.10.0';

async function checkVersion(connection: NatsConnection, log: Log): Promise<void> {
  const version = connection.info?.version ?? '';
  if (isAtLeast(version, OLDEST_NATS_VERSION)) return;
  const problem = `The NATS server (NATS_URL) has version ${version}, and Assent needs ${OLDEST_NATS_VERSION} or later. Upgrade it.`;
  if (isAtLeast(version, OLDEST_WORKING_VERSION)) return log.warn({}, problem);
  await connection.close();
  throw new SetupError(problem);
}

export async function connectNats(name: string, environment: Environment, log: Log): Promise<NatsConnection> {
  const options: ConnectionOptions = {
    ...readOptions(environment, log),
    name: `assent-${name}`,
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    ignoreAuthErrorAbort: true,
    pingInterval: 5000,
    // Otherwise every request pays for a stack trace that it rarely needs.
    noAsyncTraces: true,
  };
  const connection = await waitForDependency(
    {
      name: 'NATS (NATS_URL)',
      connect: () => connect(options).catch(explainMissingTls),
      isTemporary: (error) => !/AUTH|TLS|CERT|SIGNATURE/.test(errorCode(error) ?? ''),
    },
    environment,
    log,
  );
  await checkVersion(connection, log);
  return connection;
}
