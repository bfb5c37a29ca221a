import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

interface Loaded {
  plain: Buffer;
  gzipped: Buffer;
  etag: string;
}

/** A file that ships with Assent. It is read and compressed on first use, and browsers revalidate it by ETag. */
export class StaticFile {
  private loaded?: Loaded;

  constructor(
    private readonly path: string,
    private readonly caching = 'no-cache',
  ) {}

  async send(reply: FastifyReply): Promise<void> {
    const { plain, gzipped, etag } = (this.loaded ??= await this.load());
    const { headers } = reply.request;
    reply.type(TYPES[extname(this.path)] ?? 'application/octet-stream');
    reply.headers({ etag, 'cache-control': this.caching, vary: 'accept-encoding' });

    if (headers['if-none-match'] === etag) await reply.status(304).send();
    else if (headers['accept-encoding']?.includes('gzip')) await reply.header('content-encoding', 'gzip').send(gzipped);
    else await reply.send(plain);
  }

  private async load(): Promise<Loaded> {
    const plain = await readFile(this.path);
    const etag = `W/"${createHash('sha256').update(plain).digest('base64url').slice(0, 20)}"`;
    return { plain, gzipped: await promisify(gzip)(plain, { level: 9 }), etag };
  }
}
