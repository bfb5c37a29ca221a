import { Bus, newContext } from '@assent/bus';
import type { CatalogueNames, LinkOutcome, RequestContext } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { NO_NAMES, idsToName } from './pages/choice-list';
import { Frame, Look, type Page } from './pages/frame';
import { outcomePage } from './pages/outcome-page';

/** A notice usually ends it sooner. */
const FRESH_MS = 3000;
/** The choice is stored by then, so a plain page soon is better than a branded one late. */
const WAIT_MS = 1500;
const MAX_CACHED_BYTES = 16 * 1024 * 1024;

const NOBODY = new Look();

interface Cached {
  /** A promise, so that clicks that arrive together ask once. It never rejects. */
  value: Promise<object | undefined>;
  organizationId: string;
  freshUntilMs: number;
}

/** Makes the page for an outcome, with branding and names that it keeps for a few seconds. It never fails. */
@Injectable()
export class PageMaker {
  private readonly cache = new LRUCache<string, Cached>({ max: 5000, maxSize: MAX_CACHED_BYTES });

  constructor(
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    bus.onNotice('assent.notices.organization-changed', ({ organizationId }) => {
      for (const cached of this.cache.values()) if (cached.organizationId === organizationId) cached.freshUntilMs = 0;
    });
  }

  async pageFor(outcome: LinkOutcome, readersLanguages: string[]): Promise<Page> {
    const [look, names] = await Promise.all([this.lookOf(outcome), this.namesIn(outcome)]);
    const languages = outcome.language ? [outcome.language, ...readersLanguages] : readersLanguages;
    return outcomePage(new Frame(look, languages), outcome, names);
  }

  /** For a form or a mail, which must not go out under the wrong name. So this one does fail. */
  async frameOf(organizationId: string, brandId: string | null | undefined, languages: string[]): Promise<Frame> {
    const look = await this.storedLook(organizationId, brandId ?? undefined);
    if (!look) throw new AssentError('Unavailable', 'The brand could not be read. Try again shortly.');
    return new Frame(look, languages);
  }

  private async lookOf({ organization, brandId }: LinkOutcome): Promise<Look> {
    if (!organization) return NOBODY;
    return (await this.storedLook(organization.id, brandId)) ?? new Look(organization.name);
  }

  private storedLook(organizationId: string, brandId?: string): Promise<Look | undefined> {
    return this.remember(organizationId, `look ${brandId ?? ''}`, async (context) =>
      Look.of(await this.bus.request('assent.link-pages.get', { organizationId, brandId }, context)),
    );
  }

  private async namesIn(outcome: LinkOutcome): Promise<CatalogueNames> {
    const [{ organization }, ids] = [outcome, idsToName(outcome)];
    if (!organization || ids.purposes.length + ids.vendors.length === 0) return NO_NAMES;
    const request = { organizationId: organization.id, ...ids };
    const names = await this.remember(organization.id, JSON.stringify(request), (context) =>
      this.bus.request('assent.link-pages.names', request, context),
    );
    return names ?? NO_NAMES;
  }

  /** If asking fails, the last answer stays in use. */
  private remember<Value extends object>(
    organizationId: string,
    what: string,
    ask: (context: RequestContext) => Promise<Value>,
  ): Promise<Value | undefined> {
    const key = `${organizationId} ${what}`;
    const old = this.cache.get(key);
    if (old && old.freshUntilMs > Date.now()) return old.value as Promise<Value | undefined>;

    const value = ask(newContext(undefined, WAIT_MS)).catch((error: unknown) => {
      this.log.warn({ organization_id: organizationId, err: error }, "A link page's branding could not be read");
      return old?.value as Promise<Value | undefined> | undefined;
    });
    const cached = { value, organizationId, freshUntilMs: Date.now() + FRESH_MS };
    this.cache.set(key, cached, { size: key.length });
    // Its size is known only now, and the cache weighs an entry again only if it is another object.
    void value.then((answer) => {
      if (this.cache.peek(key) === cached)
        this.cache.set(key, { ...cached }, { size: key.length + jsonBytes(answer ?? null) });
    });
    return value;
  }
}
