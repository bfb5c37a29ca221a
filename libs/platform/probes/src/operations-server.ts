import { once } from 'node:events';
import { type Server, createServer } from 'node:http';
import { collectDefaultMetrics, register } from '@prometheus-io/client';

interface Answer {
  status: number;
  type?: string;
  body: string;
}

const json = (status: number, body: object): Answer => ({ status, body: JSON.stringify(body) });

/** Serves probes and metrics on a port of their own, which is never published. */
export async function startOperationsServer(
  host: string,
  port: number,
  failing: () => Promise<string[]>,
): Promise<Server> {
  collectDefaultMetrics();

  async function answer(path: string | undefined): Promise<Answer> {
    if (path === '/metrics') return { status: 200, type: register.contentType, body: await register.metrics() };
    if (path === '/health/live') return json(200, { status: 'ok' });
    if (path !== '/health/ready') return json(404, { status: 'not found' });

    const failed = await failing();
    return failed.length === 0 ? json(200, { status: 'ok' }) : json(503, { status: 'unavailable', failing: failed });
  }

  const server = createServer((request, response) => {
    void answer(request.url?.split('?')[0])
      .catch(() => json(500, { status: 'error' }))
      .then(({ status, type = 'application/json', body }) =>
        response.writeHead(status, { 'content-type': type }).end(body),
      );
  });
  await once(server.listen(port, host), 'listening');
  return server;
}
