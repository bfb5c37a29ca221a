import { Readable } from 'node:stream';
import type { BadLine } from '@assent/contracts';
import { writeCsv } from '@assent/csv';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../auth/caller';

const COLUMNS = ['line', 'problem', 'id', 'row', 'file'];

export async function sendBadLines(caller: Caller, id: string, reply: FastifyReply): Promise<void> {
  const read = (after: number): Promise<BadLine[]> => {
    caller.renewDeadline();
    return caller.ask('assent.imports.bad-lines', { id, after });
  };
  // The first are read before the answer begins, while a failure can still get its status.
  const first = await read(0);
  async function* pieces(): AsyncGenerator<string> {
    yield writeCsv([COLUMNS], { isStart: true });
    for (let lines = first; lines.length > 0; lines = await read(lines.at(-1)?.position ?? 0))
      yield writeCsv(
        lines.map(({ line, problem, id, text, file }) => [String(line), problem, id, text ?? '', file ?? '']),
      );
  }
  await reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', 'attachment; filename="bad-lines.csv"')
    .header('content-security-policy', "default-src 'none'; sandbox")
    .send(Readable.from(pieces(), { objectMode: false }));
}
