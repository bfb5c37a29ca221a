import type { ChoicesStanding, RequestOf, Withdrawn } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { HeavyReads } from '../database/heavy-reads';
import { entryOf, historyOf } from '../history/history.repository';
import { unpackedBytes } from '../packed-text/packed.rules';
import { UsersRepository } from '../users/users.repository';
import { standingOf } from './standing.rules';
import { WithdrawalSearch } from './withdrawn.rules';

/** How far back in a user's history a click is looked for. */
const MAX_SEARCHED = { entries: 100, bytes: 4 * 1024 * 1024 };

const NOTHING: Withdrawn = { items: [], latestMs: 0 };

/** What has become of a link's choices. A former ID may be a stranger's by now, so it tells nothing of the user who had it. */
@Injectable()
export class LinkResultsService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
  ) {}

  async standing(request: RequestOf<'assent.link-pages.standing'>): Promise<ChoicesStanding> {
    const { organizationId, organizationUserId } = request;
    return standingOf(await this.users.find({ organizationId, organizationUserId }, { stamped: true }), request);
  }

  withdrawn(request: RequestOf<'assent.link-pages.withdrawn'>): Promise<Withdrawn> {
    const { organizationId, organizationUserId } = request;
    const lookup = { organizationId, organizationUserId };
    return this.reads.ofOneUser(lookup, async () => {
      const [user, former] = await Promise.all([
        this.users.find(lookup, { stamped: true }),
        this.users.findFormerOwner(lookup),
      ]);
      // An event that is more than a refusal would take the ID, and later refusals would no longer reach its former owner.
      if (!user || former) return NOTHING;

      const search = new WithdrawalSearch(user, request);
      let [entries, bytes] = [0, 0];
      for await (const row of historyOf(this.database.manager, user.ref, { newestFirst: true, rows: 10 })) {
        if (!search.needs(row.received_at.getTime())) break;
        search.add(entryOf(row));
        if (++entries === MAX_SEARCHED.entries || (bytes += unpackedBytes(row.entry)) > MAX_SEARCHED.bytes) break;
      }
      return search.result;
    });
  }
}
