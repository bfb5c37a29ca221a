import { randomUUID } from 'node:crypto';
import type { StoredProof } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import {
  DataUriReader,
  type EventPatchBody,
  MAX_PROOFS_PER_REQUEST,
  MAX_PROOF_CHARACTERS,
  nameProofs,
  proofsTooLarge,
} from '@assent/event-schema';
import { type Decoder, createDecoder, decodeWith, encodingOf } from '@assent/validation';
import type { FastifyRequest } from 'fastify';
import { type Caller, callerOf } from '../auth/caller';
import { type UnreadBody, charsetOf } from '../http/body-parser';
import { hungUp, readUpTo } from '../http/read-up-to';
import { renewDeadline, warnCaller } from '../http/request-context';
import { type FilePiece, FileSplitter } from './file-splitter';
import type { ProofTransfers, Transfer } from './proof-transfers';

/** With room for the rest of an event, and for JSON's escapes. */
const MAX_LARGE_BODY_BYTES = MAX_PROOF_CHARACTERS + 512 * 1024;

const BLOCK_BYTES = 32 * 1024;

interface Upload {
  id: string;
  reader: DataUriReader;
  chunks: number;
}

const filesByRequest = new WeakMap<FastifyRequest, RequestFiles>();

/** The files that one request brings. Those of a large body are uploaded as they arrive, before the rest is parsed. */
export class RequestFiles {
  readonly transfer: Transfer;
  /** Unfinished, by what stands for each in the body. */
  private readonly uploads = new Map<string, Upload>();

  private constructor(
    private readonly request: FastifyRequest,
    private readonly transfers: ProofTransfers,
  ) {
    this.transfer = { organizationId: (callerOf(request) as Caller).organizationId, requestId: request.id };
  }

  static of(request: FastifyRequest, transfers: ProofTransfers): RequestFiles {
    const files = filesByRequest.get(request) ?? new RequestFiles(request, transfers);
    filesByRequest.set(request, files);
    return files;
  }

  /** Reads a large body, and gives all but the files under `fields`, in UTF-8. */
  async receive(fields: string[]): Promise<Buffer> {
    const { request } = this;
    if (Number(request.headers['content-length']) > MAX_LARGE_BODY_BYTES) throw proofsTooLarge();
    const splitter = new FileSplitter(fields);
    let decoder: Decoder | undefined;
    try {
      for (let bytes = 0, hasMore = true; hasMore;) {
        const block = await readUpTo(
          request.raw,
          BLOCK_BYTES,
          bytes === 0 ? (request.body as UnreadBody).start : undefined,
        );
        if ((bytes += block.length) > MAX_LARGE_BODY_BYTES) throw proofsTooLarge();
        hasMore = block.length > BLOCK_BYTES;
        decoder ??= createDecoder(encodingOf(block, charsetOf(request)));
        for (const piece of await splitter.read(decodeWith(decoder, block, { stream: hasMore })))
          await this.write(piece);
      }
      for (const piece of await splitter.read()) await this.write(piece);
      return Buffer.from(splitter.rest);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** Stores the data URIs of a body that is valid, each with the field that it stands at. */
  async store(files: [field: string, uri: string][]): Promise<StoredProof[]> {
    const { request, uploads } = this;
    try {
      const keys: string[] = [];
      for (const [field, uri] of files) {
        const key = uploads.has(uri) && !keys.includes(uri) ? uri : `field:${field}`;
        if (key !== uri) await this.write({ field, placeholder: key, text: uri, isLast: true });
        keys.push(key);
      }
      const stored: StoredProof[] = [];
      for (const key of keys) stored.push(await this.finish(key));

      // The time for the event begins now. A caller who has given up may since have sent a newer choice.
      if (request.raw.socket.destroyed) throw hungUp();
      renewDeadline(request);
      return stored;
    } finally {
      this.discard();
    }
  }

  /** Leaves the event with the IDs of its files. */
  async storeProofsOf(event: EventPatchBody): Promise<void> {
    const stored = await this.store((event.proofs ?? []).map((uri, index) => [`proofs[${index}]`, uri]));
    nameProofs(
      event,
      stored.map(({ id }) => id),
    );
  }

  discard(): void {
    for (const { id, chunks } of this.uploads.values()) if (chunks > 0) this.transfers.discard(this.transfer, id);
    this.uploads.clear();
  }

  private async write({ field, placeholder, text, isLast }: FilePiece): Promise<void> {
    const { uploads } = this;
    const upload = uploads.get(placeholder) ?? { id: randomUUID(), reader: new DataUriReader(field), chunks: 0 };
    uploads.set(placeholder, upload);
    if (uploads.size > MAX_PROOFS_PER_REQUEST)
      throw invalidField('proofs', `may have at most ${MAX_PROOFS_PER_REQUEST} items`);

    const chunks = upload.reader.read(text);
    if (isLast) chunks.push(upload.reader.end());
    const characters = [...uploads.values()].reduce((sum, { reader }) => sum + reader.characters, 0);
    if (characters > MAX_PROOF_CHARACTERS) throw proofsTooLarge();
    for (const base64 of chunks)
      await this.transfers.writeChunk(this.transfer, { upload: upload.id, position: upload.chunks++, base64 });
  }

  private async finish(key: string): Promise<StoredProof> {
    const upload = this.uploads.get(key);
    if (!upload) throw hungUp();
    const { mediaType, extension, isMismatched } = upload.reader.kind;
    const { id, chunks } = upload;
    const stored = await this.transfers.finish(this.transfer, { upload: id, chunks, mediaType, extension });
    this.uploads.delete(key);
    if (isMismatched) warnCaller(this.request, ['proof_type_mismatch']);
    return stored;
  }
}
