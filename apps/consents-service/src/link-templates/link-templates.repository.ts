import type { SealedTemplate } from '@assent/contracts';
import { insertInto, runTogether } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, In, LessThan, type Repository } from 'typeorm';
import { LinkTemplateRow } from './link-template.entity';

const DELETED_AT_ONCE = 1000;

/** Templates that are stored together. This is also what their copy on the stream holds. */
export interface KeptTemplates {
  organizationId: string;
  templates: SealedTemplate[];
  keptUntilMs: number;
}

@Injectable()
export class LinkTemplatesRepository {
  private readonly rows: Repository<LinkTemplateRow>;

  constructor(database: DataSource) {
    this.rows = database.getRepository(LinkTemplateRow);
  }

  find(id: string): Promise<SealedTemplate | null> {
    return this.rows.findOne({ where: { id }, select: { id: true, sealed: true } });
  }

  /** Most calls find their templates there already. Those take no lock, so they do not wait for each other. */
  async keep({ organizationId: organization_id, templates, keptUntilMs }: KeptTemplates): Promise<void> {
    const kept_until = new Date(keptUntilMs);
    const found = await this.rows.find({
      where: { id: In(templates.map(({ id }) => id)) },
      select: { id: true, kept_until: true },
    });
    const lasting = new Set(found.filter((row) => row.kept_until >= kept_until).map(({ id }) => id));
    const rows = templates
      .filter(({ id }) => !lasting.has(id))
      .map(({ id, sealed }) => ({ id, organization_id, sealed, kept_until }));
    const ending =
      'ORDER BY id ON CONFLICT (id) DO UPDATE SET kept_until = greatest(link_templates.kept_until, excluded.kept_until)';
    await runTogether(this.rows.manager, [insertInto('consents.link_templates', rows, { ending })]);
  }

  /** Gives whether there may be more. */
  async deleteExpired(): Promise<boolean> {
    const kept_until = LessThan(new Date());
    const expired = await this.rows.find({ where: { kept_until }, select: { id: true }, take: DELETED_AT_ONCE });
    if (expired.length > 0) await this.rows.delete({ id: In(expired.map(({ id }) => id)), kept_until });
    return expired.length === DELETED_AT_ONCE;
  }
}
