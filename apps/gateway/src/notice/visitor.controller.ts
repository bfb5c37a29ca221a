import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { memoryOf } from '@assent/batching';
import { Bus } from '@assent/bus';
import type { NoticeContent, RequestContext } from '@assent/contracts';
import { notFound } from '@assent/errors';
import { type JsonRecord, LANGUAGE_PATTERN, isId, textProblem } from '@assent/validation';
import { Controller, Get, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Counter } from '@prometheus-io/client';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { Access } from '../auth/access';
import { CountedPerOrganization } from '../auth/open-routes.guard';
import { FOR_ANY_SITE } from '../devices/script.controller';
import { claimQuery, contextOf } from '../http/request-context';
import { GatewaySettings } from '../settings';
import { regulationAt } from './place.rules';
import { abridged, viewOf } from './view';

const MAX_LANGUAGES = 5;
/** A change usually clears the cache at once. If word of it is lost, it shows within this time. */
const TTL_MS = 3000;
const CACHED_BYTES = 16 * 1024 * 1024;

const views = new Counter({
  name: 'assent_notice_loads_total',
  help: 'Pages that loaded the consent notice, by regulation',
  labelNames: ['regulation'],
});

type Asked = [publicKey: string, languages: string[], context: RequestContext];

function keyIn(request: FastifyRequest): string {
  claimQuery(request);
  const { key } = request.query as JsonRecord;
  if (!isId(key) || textProblem(key)) throw notFound('Public key');
  return key;
}

/** What the notice's script asks for. */
@Controller('v1/notice')
@Access('anyone', 'device')
@CountedPerOrganization()
@ApiExcludeController()
export class VisitorController {
  private readonly contents = new LRUCache<string, NoticeContent, Asked>({
    ttl: TTL_MS,
    maxSize: CACHED_BYTES,
    sizeCalculation: (content): number => memoryOf(content),
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: [publicKey, languages, context] }): Promise<NoticeContent> =>
      this.bus.request('assent.notice.content', { publicKey, languages }, context),
  });
  /** Counts changes. It is part of each key, so that a read that began before a change serves nobody after it. */
  private generation = 0;

  constructor(
    private readonly bus: Bus,
    private readonly settings: GatewaySettings,
  ) {
    bus.onNotice('assent.notices.organization-changed', () => void this.generation++);
  }

  /** It depends on the visitor's place, so no shared cache may keep it. */
  @Get('view')
  async view(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply.headers({ ...FOR_ANY_SITE, 'cache-control': 'private, no-store' });
    const key = keyIn(request);
    const { languages: given, full } = request.query as JsonRecord;
    const languages = (typeof given === 'string' ? given.split(',', MAX_LANGUAGES) : []).filter((one) =>
      LANGUAGE_PATTERN.test(one),
    );
    const content = await this.contents.forceFetch(JSON.stringify([this.generation, key, languages]), {
      context: [key, languages, contextOf(request)],
    });

    const { countryHeader, regionHeader } = this.settings;
    const header = (name = ''): string => String(request.headers[name] ?? '');
    const regulation = countryHeader
      ? regulationAt(content.settings, header(countryHeader), header(regionHeader))
      : content.settings.regulation;
    if (full === undefined) views.inc({ regulation });

    const shorter = full === undefined ? abridged(content) : undefined;
    const view = viewOf(shorter ?? content, regulation, languages, `notice/logo?key=${encodeURIComponent(key)}`);
    const json = JSON.stringify({ ...view, full: shorter && 'full' });
    reply.type('application/json; charset=utf-8');
    if (!request.headers['accept-encoding']?.includes('gzip')) await reply.send(json);
    else await reply.header('content-encoding', 'gzip').send(await promisify(gzip)(json));
  }

  /** An SVG may hold a script, which must not run as this origin's. */
  @Get('logo')
  async logo(@Res() reply: FastifyReply): Promise<void> {
    const logo = await this.bus.request(
      'assent.notice.logo',
      { publicKey: keyIn(reply.request) },
      contextOf(reply.request),
    );
    const [, type, base64] = /^data:([^;]+);base64,(.*)$/s.exec(logo ?? '') ?? [];
    if (!type || !base64) throw notFound('Logo');
    const headers = {
      'content-security-policy': "sandbox; default-src 'none'",
      'cache-control': 'public, max-age=3600',
    };
    await reply
      .headers({ ...FOR_ANY_SITE, ...headers })
      .type(type)
      .send(Buffer.from(base64, 'base64'));
  }
}
