import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';
import { errorCode } from '@assent/errors';

/** Why the port cannot be listened on, as an error code, or `undefined` if it can. */
export function portProblem(port: number, host = '127.0.0.1'): Promise<string | undefined> {
  return new Promise((resolve) => {
    const server = createServer();
    server.once('error', (error) => resolve(errorCode(error) ?? error.message));
    server.listen(port, host, () => server.close(() => resolve(undefined)));
  });
}

/** A port is free only until its server starts, so processes that run side by side draw from different blocks. */
const BLOCK_SIZE = 1000;
const FIRST_PORT = 15_000 + (process.pid % 17) * BLOCK_SIZE;

const handedOut = new Set<number>();

/** From below the range that outgoing connections use, so that a server can be restarted on the same port. */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < 200; attempt++) {
    const port = FIRST_PORT + randomInt(BLOCK_SIZE);
    if (handedOut.has(port)) continue;
    handedOut.add(port);
    if (!(await portProblem(port))) return port;
  }
  throw new Error('Found no free port on 127.0.0.1');
}
