import { Bus } from '@assent/bus';
import type { RequestContext } from '@assent/contracts';
import { type LinkContent, ShortLinks, type VerifiedToken, expiryOf } from '@assent/keys';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { LinksSettings } from '../settings';

/** A template with a long ID and a long redirect has 6 KB. */
const STORED_AT_ONCE = 100;

/** Makes and opens the tokens of short links. The consents service keeps their templates. */
@Injectable()
export class ShortTokens {
  private readonly links: ShortLinks;
  /** A template never changes, and a whole mailing shares one. */
  private readonly templates = new LRUCache<string, string, RequestContext>({
    max: 10_000,
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (sealed) => sealed.length,
    // An eviction must not fail the clicks that wait for it.
    ignoreFetchAbort: true,
    fetchMethod: async (id, _stale, { context }) =>
      (await this.bus.request('assent.link-templates.find', { id }, context))?.sealed,
  });

  constructor(
    private readonly bus: Bus,
    settings: LinksSettings,
  ) {
    this.links = new ShortLinks(settings.signingKeys);
  }

  /** One for each user. The template is stored every time: a restore may have taken what this process stored before. */
  async write(
    content: LinkContent,
    lifetimeSeconds: number,
    userIds: string[],
    context: RequestContext,
  ): Promise<string[]> {
    const { organizationUserId: _anyone, issuedAtMs, ...shared } = content;
    const { tokens, templates } = this.links.write({ ...shared, lifetimeSeconds }, userIds, issuedAtMs);
    const request = { organizationId: content.organizationId, expiresAtMs: expiryOf(issuedAtMs, lifetimeSeconds) };
    while (templates.length > 0)
      await this.bus.request(
        'assent.link-templates.store',
        { ...request, templates: templates.splice(0, STORED_AT_ONCE) },
        context,
      );
    return tokens;
  }

  /** Gives `undefined` for a forged or damaged token, and for one whose template is gone. */
  async read(text: string, context: RequestContext): Promise<VerifiedToken<LinkContent> | undefined> {
    const token = this.links.read(text);
    const sealed = token && (await this.templates.fetch(token.templateId, { context }));
    if (!sealed) return undefined;
    const { content, expiresAt } = token.open(sealed);
    return { claims: content, expiresAt };
  }
}
