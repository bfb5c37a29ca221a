import { Readable } from 'node:stream';
import { Bus, newContext } from '@assent/bus';
import type { ProofChunk, ProofUpload, StoredProof } from '@assent/contracts';
import { CHUNK_CHARACTERS } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PendingRequests } from '../auth/pending-requests';
import { Places } from '../http/places';
import { Pacer } from './pacer';

/** After a whole chunk. It trades the speed of files for that of all other requests. */
const REST_MS = { write: 8, read: 4 };
/** With this many other requests waiting the machine has no time to spare, and files rest so many times longer. */
const CROWD = { requests: 16, slowdown: 5 };
/** Each holds about a megabyte. */
const MOST_AT_ONCE = { each: 32, total: 64 };

export interface Transfer {
  organizationId: string;
  requestId: string;
}

/** Carries files to and from the consents service, in chunks. Each has a deadline of its own: a file may take long. */
@Injectable()
export class ProofTransfers {
  /** For large files, on their way in or out. */
  readonly places = new Places({
    ...MOST_AT_ONCE,
    patienceMs: 2000,
    refusal: 'Too many proofs are on their way. Try again shortly.',
  });
  private readonly pacer = new Pacer();

  constructor(
    private readonly bus: Bus,
    private readonly pending: PendingRequests,
  ) {}

  writeChunk({ organizationId, requestId }: Transfer, chunk: ProofChunk): Promise<void> {
    return this.pacer.run((this.restMs('write') * chunk.base64.length) / CHUNK_CHARACTERS, () =>
      this.bus.request('assent.proofs.write-chunk', { ...chunk, organizationId }, newContext(requestId)),
    );
  }

  finish({ organizationId, requestId }: Transfer, upload: ProofUpload): Promise<StoredProof> {
    return this.bus.request('assent.proofs.finish', { ...upload, organizationId }, newContext(requestId));
  }

  /** If this fails too, the upload expires. */
  discard({ organizationId, requestId }: Transfer, upload: string): void {
    this.bus.request('assent.proofs.discard', { upload, organizationId }, newContext(requestId)).catch(() => undefined);
  }

  /** Answers with the file inside JSON, never as itself, so that no browser shows it as a page. */
  async send(transfer: Transfer, proof: StoredProof, reply: FastifyReply): Promise<void> {
    const { id, size, mediaType, chunks } = proof;
    const head = Buffer.from(JSON.stringify({ id, size, file: `data:${mediaType};base64,` }).slice(0, -2));
    const tail = Buffer.from('"}');
    const read = (position: number): Promise<Buffer> => this.readChunk(transfer, proof, position);

    // The first is read before the answer begins, while a failure can still get its status.
    const first = await read(0);
    async function* body(): AsyncGenerator<Buffer> {
      yield Buffer.concat([head, first]);
      for (let position = 1; position < chunks; position++) yield await read(position);
      yield tail;
    }
    await reply
      .type('application/json; charset=utf-8')
      .header('content-length', head.length + 4 * Math.ceil(size / 3) + tail.length)
      .header('content-security-policy', "default-src 'none'; sandbox")
      .send(Readable.from(body(), { objectMode: false }));
  }

  private restMs(kind: keyof typeof REST_MS): number {
    return REST_MS[kind] * (this.pending.total - this.places.count >= CROWD.requests ? CROWD.slowdown : 1);
  }

  private async readChunk(transfer: Transfer, { id, chunks }: StoredProof, position: number): Promise<Buffer> {
    const { organizationId, requestId } = transfer;
    const json = await this.pacer.run(position < chunks - 1 ? this.restMs('read') : 0, () =>
      this.bus.requestJson('assent.proofs.read-chunk', { organizationId, id, position }, newContext(requestId)),
    );
    return (json as Buffer).subarray(1, -1);
  }
}
