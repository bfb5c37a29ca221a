import http, { type ClientRequest, type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import type { Readable } from 'node:stream';
import { urlToHttpOptions } from 'node:url';
import { errorCode } from '@assent/errors';
import { VERSION } from '@assent/startup';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import axios, { type AxiosResponse } from 'axios';
import { DispatcherSettings } from '../settings';
import { createAgents } from './agents';

/** Once the status is known, a response gets this much room and time, and is then cut off. */
const MAX_RESPONSE_BYTES = 64 * 1024;
const MAX_RESPONSE_MS = 1000;

const COMMON_HEADERS = { 'user-agent': `Assent/${VERSION}`, 'accept-encoding': 'identity' };
const NO_DETOURS = { proxy: false, maxRedirects: 0, decompress: false, validateStatus: null } as const;
const TIMED_OUT = 'Timed out before there was an answer';

/** A URL that the guard has passed, with all that its requests have in common. */
export interface Endpoint {
  options: RequestOptions;
  /** Names and values in turn, which Node writes out without building a table of them. */
  headers: string[];
}

export interface Answer {
  status: number;
  retryAfter?: string;
  body: Buffer;
}

export interface JsonRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: object;
  /** The most that the answer may have. */
  bytes: number;
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface JsonAnswer {
  status: number;
  headers: Record<string, string | undefined>;
  body: Buffer;
}

function readStart(stream: Readable, deadline: number, done: (body: Buffer) => void): void {
  const chunks: Buffer[] = [];
  let bytes = 0;
  const timer = setTimeout(() => stream.destroy(), Math.max(0, Math.min(MAX_RESPONSE_MS, deadline - Date.now())));
  stream.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    if ((bytes += chunk.length) > MAX_RESPONSE_BYTES) stream.destroy();
  });
  stream.on('error', () => undefined);
  stream.on('close', () => {
    clearTimeout(timer);
    done(Buffer.concat(chunks));
  });
}

/** The server closed a kept connection just as it was used. That says nothing about its health. */
function hitStaleSocket(error: unknown, request?: ClientRequest): boolean {
  return errorCode(error) === 'ECONNRESET' && request?.reusedSocket === true;
}

/**
 * Every request to a URL that a user chose goes through here: guarded, bounded, and never redirected. A request resolves
 * with any status, and rejects when there is no answer by its deadline, which is in Unix milliseconds and covers
 * everything from the DNS lookup on.
 */
@Injectable()
export class HttpClient implements OnApplicationShutdown {
  private readonly agents: ReturnType<typeof createAgents>;

  constructor(private readonly settings: DispatcherSettings) {
    this.agents = createAgents(settings.addressGuard, settings.proxyUrl);
  }

  endpoint(url: string, headers: Record<string, string>): Endpoint {
    this.assertAllowed(url);
    const parsed = new URL(url);
    const { protocol, hostname, port, path } = urlToHttpOptions(parsed);
    const agent = protocol === 'https:' ? this.agents.httpsAgent : this.agents.httpAgent;
    return {
      options: {
        method: 'POST',
        protocol,
        host: hostname,
        port: port ?? (protocol === 'https:' ? 443 : 80),
        path,
        agent,
      },
      headers: ['host', parsed.host, ...Object.entries({ ...COMMON_HEADERS, ...headers }).flat()],
    };
  }

  /** For deliveries. It calls Node itself, since axios would more than double what a request costs. */
  post(endpoint: Endpoint, headers: string[], body: Buffer, deadline: number, mayRepeat = true): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const all = [...endpoint.headers, ...headers, 'content-length', String(body.length)];
      const { method, protocol, host, port, path, agent } = endpoint.options;
      const transport = protocol === 'https:' ? https : http;
      const request = transport.request({ method, protocol, host, port, path, agent, headers: all });
      // Until it has a socket, as while a proxy is silent, a destroyed request reports nothing by itself.
      const timer = setTimeout(() => fail(new Error(TIMED_OUT)), Math.max(0, deadline - Date.now()));
      let isDecided = false;

      const fail = (error: Error): void => {
        if (isDecided) return;
        isDecided = true;
        clearTimeout(timer);
        request.destroy();
        if (mayRepeat && hitStaleSocket(error, request)) resolve(this.post(endpoint, headers, body, deadline, false));
        else reject(error);
      };
      request.on('error', fail).on('response', (response: IncomingMessage) => {
        isDecided = true;
        clearTimeout(timer);
        const [status = 0, retryAfter] = [response.statusCode, response.headers['retry-after']];
        readStart(response, deadline, (start) => resolve({ status, retryAfter, body: start }));
      });
      request.end(body);
    });
  }

  /** For token servers. */
  async postForm(
    url: string,
    form: URLSearchParams,
    headers: Record<string, string>,
    deadline: number,
  ): Promise<Answer> {
    this.assertAllowed(url);
    // The timeout of axios starts again with every byte, so a server could stretch it without end.
    const signal = AbortSignal.timeout(Math.max(0, deadline - Date.now()));
    const ask = (): Promise<{ status: number; data: Readable }> =>
      axios.post<Readable>(url, form.toString(), {
        ...this.agents,
        headers: { ...COMMON_HEADERS, accept: 'application/json', ...headers },
        signal,
        ...NO_DETOURS,
        responseType: 'stream',
      });
    const { status, data } = await ask().catch((error: { request?: ClientRequest }) => {
      if (hitStaleSocket(error, error.request)) return ask();
      throw signal.aborted ? new Error(TIMED_OUT) : (error as Error);
    });
    return new Promise((resolve) => readStart(data, deadline, (body) => resolve({ status, body })));
  }

  /** For mail tools, whose answers are read whole. */
  async askJson({ method, url, headers, body, bytes, timeoutMs, signal }: JsonRequest): Promise<JsonAnswer> {
    this.assertAllowed(url);
    const timeout = AbortSignal.timeout(timeoutMs);
    const ending = signal ? AbortSignal.any([signal, timeout]) : timeout;
    const ask = (): Promise<AxiosResponse<Buffer>> =>
      axios.request<Buffer>({
        ...this.agents,
        ...NO_DETOURS,
        method,
        url,
        data: body,
        headers: {
          ...COMMON_HEADERS,
          accept: 'application/json',
          'content-type': body ? 'application/json' : false,
          ...headers,
        },
        signal: ending,
        responseType: 'arraybuffer',
        maxContentLength: bytes,
      });
    const answer = await ask().catch((error: { request?: ClientRequest }) => {
      if (hitStaleSocket(error, error.request)) return ask();
      throw ending.aborted ? new Error(TIMED_OUT) : (error as Error);
    });
    return { status: answer.status, headers: answer.headers as JsonAnswer['headers'], body: answer.data };
  }

  onApplicationShutdown(): void {
    this.agents.httpAgent.destroy();
    this.agents.httpsAgent.destroy();
  }

  /** A socket looks up names only, so an address in the URL has to be judged here. */
  private assertAllowed(url: string): void {
    const problem = this.settings.addressGuard.urlProblem(url);
    if (problem) throw new Error(`The URL ${problem}`);
  }
}
