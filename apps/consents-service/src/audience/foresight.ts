import type { ReplyOf, RequestOf } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { CatalogueService } from '../catalogue/catalogue.service';
import { HeavyReads } from '../database/heavy-reads';
import type { Standing } from '../users/records.rules';
import { UsersRepository } from '../users/users.repository';
import { mayBeMailed } from './verdict.rules';

const STRETCH = { ms: 500, usersAtOnce: 1000 };

/** Says what a change of a purpose would do to its audience. */
@Injectable()
export class Foresight {
  private readonly reads = new HeavyReads(1);

  constructor(
    private readonly catalogue: CatalogueService,
    private readonly users: UsersRepository,
  ) {}

  foresee({
    organizationId,
    after,
    ...change
  }: RequestOf<'assent.audience.foresee'>): Promise<ReplyOf<'assent.audience.foresee'>> {
    return this.reads.inTurn(organizationId, async () => {
      const catalogue = await this.catalogue.rehearse(organizationId, change);
      const counts = { gains: 0, loses: 0 };
      if (!catalogue) return { ...counts, after: null };

      const nowMs = Date.now();
      for await (const user of this.users.inOrder(organizationId, after, STRETCH.usersAtOnce, { stamped: true })) {
        const { status, organization_user_id, position } = user;
        const isIn = (standing: Standing, regulation: string): boolean =>
          mayBeMailed(standing, { purpose: change.id, regulation }, nowMs);
        const regulations = organization_user_id === null ? [] : status.regulations;
        const changed = regulations.find((name) => isIn(user, name) !== isIn({ status, catalogue }, name));
        if (changed) counts[isIn(user, changed) ? 'loses' : 'gains']++;
        if (Date.now() > nowMs + STRETCH.ms) return { ...counts, after: Number(position) };
      }
      return { ...counts, after: null };
    });
  }
}
