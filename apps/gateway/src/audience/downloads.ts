import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Turns } from '@assent/batching';
import { AssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../auth/caller';
import { Places } from '../http/places';
import { renewDeadline } from '../http/request-context';
import { GatewaySettings } from '../settings';
import { addLinks, linkColumnsOf } from './audience-links';
import { FORMATS, type Lines, endingOpen, linesOf } from './formats';
import { type AudienceQuery, fieldsIn, questionOf } from './shapes';

const USERS_PER_PAGE = 4000;
const MOST_AT_ONCE = { each: 16, total: 48 };
/** While writes are coming in, a page is followed by a rest of so many times what it took, up to `mostMs`. */
const REST = { share: 2, mostMs: 500 };
/** A reader who takes nothing for this long loses their place. */
const STALL_MS = 300_000;

interface Page {
  lines: Lines;
  next: string | null;
}

/** Streams an audience. It reads one page ahead of the reader, and holds no connection between pages. */
@Injectable()
export class Downloads {
  private readonly places = new Places({
    ...MOST_AT_ONCE,
    patienceMs: 60_000,
    refusal: 'Too many downloads are under way. Try again shortly.',
  });
  /** An organization's downloads share one pace, so that ten cost the writes no more than one. */
  private readonly turns = new Turns();

  constructor(
    private readonly settings: GatewaySettings,
    private readonly log: Log,
  ) {}

  async send(caller: Caller, query: AudienceQuery, reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const question = questionOf(query);
    const suppression = Boolean(query.suppression || query.suppressed);
    const links = linkColumnsOf(query, question);
    if (links.length > 0) caller.require('write', 'Links can change choices.');
    this.places.takeFor(reply, caller.organizationId);

    const format = FORMATS[query.format ?? 'jsonl'];
    const { lapses_before: lapsesBefore, brand_id } = query;
    const lapseColumns = lapsesBefore ? ['expires_at'] : [];
    const ownColumns = ['organization_user_id', 'chosen_at', ...(suppression ? ['reason'] : lapseColumns)];
    const linkColumns = links.flatMap(({ names }) => names);
    const fields = fieldsIn(query, [...ownColumns, ...linkColumns]);
    const columns = [...ownColumns, ...fields, ...linkColumns];
    const baseUrl = this.settings.baseUrlOf(request);
    const users = links.length > 0 || fields.length > 1 ? USERS_PER_PAGE / 4 : USERS_PER_PAGE;
    const read = (after?: string): Promise<Page> =>
      this.paced(caller.organizationId, async () => {
        renewDeadline(request);
        const { rows, next, isBusy } = await caller.ask('assent.audience.page', {
          question,
          suppression,
          fields,
          lapsesBefore,
          after,
          users,
        });
        const cells = suppression ? rows : rows.map((row) => row.toSpliced(2, 1));
        if (rows[0] && rows[0].length < 3 + lapseColumns.length + fields.length)
          throw new AssentError('Unavailable', 'A service that cannot add fields is still running. Try again shortly.');
        if (rows.length > 0 || after === undefined)
          for (const link of links) await addLinks(caller, baseUrl, link, cells);
        return { lines: linesOf(format, columns, cells), next, isBusy };
      });

    // These come before the answer begins, while a failure can still get its status, and a warning its header.
    await caller.ask('assent.audience.review', { question });
    if (brand_id) await caller.ask('assent.brands.check', { id: brand_id });
    const first = await read();
    const kind = suppression ? 'suppression' : 'audience';
    const details = { kind, purpose: question.purpose, format: format.extension, links: links.length > 0 };
    await caller.audit({ action: 'export.started', details });

    const name = `${kind}-${question.purpose.replace(/[^\w-]+/g, '_').slice(0, 64)}.${format.extension}`;
    await reply
      .type(format.type)
      .header('content-disposition', `attachment; filename="${name}"`)
      .header('content-security-policy', "default-src 'none'; sandbox")
      .send(this.streamOf(endingOpen(format.head(columns), pagesFrom(first, read, reply)), reply));
  }

  private streamOf(pieces: AsyncIterable<Buffer>, { raw, request }: FastifyReply): Readable {
    raw.setTimeout(STALL_MS, () => raw.destroy());
    return Readable.from(pieces, { objectMode: false }).on('error', (error) => {
      this.log.warn({ request_id: request.id, err: error }, 'A download broke off');
    });
  }

  private paced(organizationId: string, read: () => Promise<Page & { isBusy: boolean }>): Promise<Page> {
    return this.turns.take(organizationId, async () => {
      const startMs = performance.now();
      const page = await read();
      if (page.isBusy) await sleep(Math.min(REST.share * (performance.now() - startMs), REST.mostMs));
      return page;
    });
  }
}

async function* pagesFrom(
  first: Page,
  read: (after: string) => Promise<Page>,
  { raw, request }: FastifyReply,
): AsyncGenerator<Lines> {
  // A long stretch with no rows writes nothing, and so would not notice that the reader has gone.
  for (let page: Page | undefined = first; page && !raw.destroyed;) {
    const coming: Promise<Page> | undefined =
      page.next === null || request.method === 'HEAD' ? undefined : read(page.next);
    // It may fail while the reader is still busy with this one, or after they have left.
    coming?.catch(() => undefined);
    yield page.lines;
    page = await coming;
  }
}
