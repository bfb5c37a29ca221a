import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, CopyStream } from '@assent/bus';
import type { RequestOf } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { ConsentsSettings } from '../settings';
import { type KeptTemplates, LinkTemplatesRepository } from './link-templates.repository';

const DAY_MS = 86_400_000;
/** An expired link still shows its organization's page, or redirects with its error. */
const DAYS_PAST_EXPIRY = 366;
/** The link works without its copy, so a stream that is slow does not hold it up for longer. */
const COPY_PATIENCE_MS = 300;

const uncopied = new Counter({
  name: 'assent_link_templates_uncopied_total',
  help: 'Times that the templates of short links were stored, but NATS did not take the copy that a recovery would need',
});

/** Keeps what short links share, until the last of them has long expired. */
@Injectable()
export class LinkTemplatesService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stream: CopyStream<KeptTemplates>;
  private readonly sweeping: Loop;

  constructor(
    private readonly templates: LinkTemplatesRepository,
    private readonly settings: ConsentsSettings,
    private readonly log: Log,
    bus: Bus,
  ) {
    this.stream = new CopyStream(bus, 'link-templates');
    this.sweeping = new Loop({ name: 'link templates', log, idleMs: 3_600_000, step: () => templates.deleteExpired() });
  }

  onApplicationBootstrap(): void {
    this.sweeping.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.sweeping.stop();
  }

  async store({ organizationId, templates, expiresAtMs }: RequestOf<'assent.link-templates.store'>): Promise<void> {
    // In whole days, so that a mailing's links write their template once.
    const kept = {
      organizationId,
      templates,
      keptUntilMs: (Math.ceil(expiresAtMs / DAY_MS) + DAYS_PAST_EXPIRY) * DAY_MS,
    };
    await this.templates.keep(kept);

    const id = createHash('sha256').update(JSON.stringify(kept)).digest('base64url');
    const copying = this.stream.add(id, kept, this.settings.stream).catch((error: unknown) => {
      uncopied.inc();
      this.log.warn({ err: error }, "NATS did not take the copy of a short link's template");
    });
    await Promise.race([copying, sleep(COPY_PATIENCE_MS, undefined, { ref: false })]);
  }
}
