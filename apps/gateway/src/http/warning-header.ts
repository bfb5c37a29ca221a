import type { FastifyInstance } from 'fastify';
import { Counter } from '@prometheus-io/client';
import { warningsFor } from './request-context';

export const WARNING_HEADER = 'Assent-Warning';

const warnings = new Counter({
  name: 'assent_warnings_total',
  help: 'Requests that were accepted with an Assent-Warning, by code',
  labelNames: ['code'],
});

/** Puts the codes that a request gathered, here or in any service, on its answer. A refusal speaks for itself. */
export function sendWarnings(fastify: FastifyInstance): void {
  fastify.addHook('onSend', (request, reply, _payload, done) => {
    const codes = warningsFor(request);
    if (codes.length > 0 && reply.statusCode < 400) {
      reply.header(WARNING_HEADER, codes.sort().join(', '));
      for (const code of codes) warnings.inc({ code });
    }
    done();
  });
}
