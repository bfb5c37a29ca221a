import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import type { Readable } from 'node:stream';
import { errorCode } from '@assent/errors';
import { VERSION } from '@assent/startup';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { AxiosHeaders, type AxiosResponse, getAdapter } from 'axios';
import { DispatcherSettings } from '../settings';
import { createAgents } from './agents';

/** Once the status is known, a response gets this much room and time, and is then cut off. */
const MAX_RESPONSE_BYTES = 64 * 1024;
const MAX_RESPONSE_MS = 1000;

/** Called directly: merging defaults and running interceptors for each request would cost half as much again. */
const sendWithAxios = getAdapter('http');
const COMMON_HEADERS = { 'user-agent': `Assent/${VERSION}`, 'accept-encoding': 'identity' };

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: Buffer;
  /** In Unix milliseconds. It covers everything from the DNS lookup on. */
  deadline: number;
}

export interface Answer {
  status: number;
  retryAfter?: string;
  body: Buffer;
}

function readStart(stream: Readable, timeoutMs: number): Promise<Buffer> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    const timer = setTimeout(() => stream.destroy(), timeoutMs);
    stream.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((bytes += chunk.length) > MAX_RESPONSE_BYTES) stream.destroy();
    });
    stream.on('error', () => undefined);
    stream.on('close', () => {
      clearTimeout(timer);
      resolve(Buffer.concat(chunks));
    });
  });
}

/** The server closed a kept connection just as it was used. That says nothing about the receiver's health. */
function hitStaleSocket(error: unknown): boolean {
  return errorCode(error) === 'ECONNRESET' && (error as { request?: ClientRequest }).request?.reusedSocket === true;
}

/** Every request to a URL that a user chose goes through here: guarded, bounded, and never redirected. */
@Injectable()
export class HttpClient implements OnApplicationShutdown {
  private readonly agents: ReturnType<typeof createAgents>;

  constructor(private readonly settings: DispatcherSettings) {
    this.agents = createAgents(settings.addressGuard, settings.proxyUrl);
  }

  /** Resolves with any status. Rejects when there is no answer. */
  async post(post: Post): Promise<Answer> {
    // A socket looks up names only, so an address in the URL has to be judged here.
    const problem = this.settings.addressGuard.urlProblem(post.url);
    if (problem) throw new Error(`The URL ${problem}`);

    const { status, headers, data } = await this.request(post).catch((error: unknown) => {
      if (hitStaleSocket(error)) return this.request(post);
      throw error;
    });
    const body = await readStart(data, Math.min(MAX_RESPONSE_MS, post.deadline - Date.now()));
    return { status, retryAfter: headers['retry-after'] as string | undefined, body };
  }

  onApplicationShutdown(): void {
    this.agents.httpAgent.destroy();
    this.agents.httpsAgent.destroy();
  }

  private async request({ url, headers, body, deadline }: Post): Promise<AxiosResponse<Readable>> {
    // The timeout of axios starts again with every byte, so a receiver could stretch it without end.
    let timer: NodeJS.Timeout | undefined;
    const transport = {
      request(options: RequestOptions, onResponse: (response: IncomingMessage) => void): ClientRequest {
        const request = (options.protocol === 'https:' ? https : http).request(options, onResponse);
        const timeOut = (): void => {
          const error = new Error('Timed out before there was an answer');
          // Until it has a socket, as while a proxy is silent, a destroyed request reports nothing by itself.
          request.destroy(error).emit('error', error);
        };
        timer = setTimeout(timeOut, Math.max(0, deadline - Date.now()));
        return request;
      },
    };
    try {
      return await sendWithAxios({
        method: 'post',
        url,
        headers: new AxiosHeaders(COMMON_HEADERS).set(headers),
        data: body,
        transport,
        httpAgent: this.agents.httpAgent,
        httpsAgent: this.agents.httpsAgent,
        proxy: false,
        maxRedirects: 0,
        decompress: false,
        responseType: 'stream',
      });
    } finally {
      clearTimeout(timer);
    }
  }
}
