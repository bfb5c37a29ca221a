import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Import, ImportUpload, MAX_IMPORT_BYTES } from '@assent/contracts';
import { AssentError, errorMessage, invalidField } from '@assent/errors';
import { assertStorable, parse } from '@assent/validation';
import { Busboy } from '@fastify/busboy';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../auth/caller';
import { UnreadBody } from '../http/body-parser';
import { Places } from '../http/places';
import { hungUp } from '../http/read-up-to';

/** As base64, it fits the smallest message that NATS is usually set to take. */
const CHUNK_BYTES = 96 * 1024;
const FORM_LIMITS = { files: 1, fields: 400, fieldSize: 4096, parts: 401 };

/** The body as it comes, or as it came if it was small. */
async function* bodyOf(request: FastifyRequest & { rawBody?: Buffer }): AsyncGenerator<Buffer> {
  const { body, rawBody, raw } = request;
  const start = body instanceof UnreadBody ? body.start : rawBody;
  if (start) yield start;
  if (!(body instanceof UnreadBody)) return;
  try {
    // It stays open after a refusal, so that the client gets to see why.
    yield* raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw hungUp();
  }
}

const tooLarge = (): AssentError =>
  new AssentError(
    'PayloadTooLarge',
    `The file exceeds the limit of ${MAX_IMPORT_BYTES / 1024 ** 2} MB. Split it, or zip it.`,
  );

/** Carries a list to the consents service piece by piece. The body is the file, or a form that holds it. */
@Injectable()
export class Uploads {
  private readonly places = new Places({
    each: 4,
    total: 32,
    patienceMs: 10_000,
    refusal: 'Too many files are on their way. Try again shortly.',
  });

  async receive(caller: Caller, request: FastifyRequest, query: ImportUpload): Promise<Import> {
    if (Number(request.headers['content-length']) > MAX_IMPORT_BYTES) throw tooLarge();
    const release = this.places.take(request.raw, caller.organizationId);
    const id = randomUUID();
    try {
      // The header in `request.headers` has lost its boundary.
      const [type = ''] = request.raw.headersDistinct['content-type'] ?? [];
      const { bytes, upload } = /^multipart\/form-data/i.test(type)
        ? await this.receiveForm(caller, id, bodyOf(request), type)
        : { bytes: await this.send(caller, id, bodyOf(request)), upload: {} };
      if (bytes === 0) throw invalidField('file', 'is empty or missing');
      caller.renewDeadline();
      return await caller.ask('assent.imports.create', { id, bytes, upload: { ...upload, ...query } });
    } catch (error) {
      // If this fails too, the upload expires.
      caller.renewDeadline();
      await caller.ask('assent.imports.stop', { id }).catch(() => undefined);
      throw error;
    } finally {
      release();
    }
  }

  private async receiveForm(
    caller: Caller,
    id: string,
    body: AsyncIterable<Buffer>,
    type: string,
  ): Promise<{ bytes: number; upload: ImportUpload }> {
    const fields = new Map<string, string | string[]>();
    let sending = Promise.resolve(0);
    try {
      const form = new Busboy({ headers: { 'content-type': type }, limits: FORM_LIMITS });
      form.on('field', (name, value) =>
        fields.set(name, fields.has(name) ? [fields.get(name) ?? [], value].flat() : value),
      );
      form.on('filesLimit', () => form.destroy(invalidField('file', 'may be given only once; zip several')));
      form.on('file', (_name, file, fileName) => {
        if (fileName && !fields.has('file_name')) fields.set('file_name', fileName);
        form.once('error', (error) => file.destroy(error as Error));
        (sending = this.send(caller, id, file)).catch((error: Error) => form.destroy(error));
      });
      await pipeline(Readable.from(body, { objectMode: false }), form);
    } catch (error) {
      await sending.catch(() => undefined);
      throw error instanceof AssentError
        ? error
        : new AssentError('BadRequest', `The form cannot be read: ${errorMessage(error)}`);
    }
    const [bytes, given] = [await sending, Object.fromEntries(fields)];
    assertStorable(given);
    return { bytes, upload: parse(ImportUpload, given, { fromText: true }) };
  }

  /** Gives the file's size. */
  private async send(caller: Caller, id: string, file: AsyncIterable<Buffer>): Promise<number> {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let [start, length] = [0, 0];
    const write = async (): Promise<void> => {
      if (start + length > MAX_IMPORT_BYTES) throw tooLarge();
      caller.renewDeadline();
      await caller.ask('assent.imports.write-chunk', { id, start, base64: chunk.toString('base64', 0, length) });
      [start, length] = [start + length, 0];
    };
    for await (const piece of file) {
      for (let from = 0; from < piece.length;) {
        const copied = piece.copy(chunk, length, from);
        [from, length] = [from + copied, length + copied];
        if (length === CHUNK_BYTES) await write();
      }
    }
    if (length > 0) await write();
    return start;
  }
}
