import { Batcher } from '@assent/batching';
import { Bus, assertStillAwaited } from '@assent/bus';
import type { ChoicesQuery, RequestContext, StoredChoices } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

interface Read {
  query: ChoicesQuery;
  context: RequestContext;
}

/** `undefined`: it did not fit the reply. */
type Answer = StoredChoices | null | undefined;

/** Every page load may sync, so syncs that arrive together share one request to the consents service. */
@Injectable()
export class ChoicesReader {
  /** One for each organization, so that nobody waits for another's large users. */
  private readonly batchers = new LRUCache<string, Batcher<Read, Answer>>({
    max: 1000,
    // No batch waits for the one before: there are replicas to answer both, and they batch their own queries.
    memoMethod: () => new Batcher({ maxSize: 100, patienceMs: 0, run: (reads) => this.readAll(reads) }),
  });

  constructor(private readonly bus: Bus) {}

  async read(query: ChoicesQuery, context: RequestContext): Promise<StoredChoices | null> {
    for (;;) {
      const answer = await this.batchers.memo(query.organizationId).add({ query, context });
      if (answer !== undefined) return answer;
      assertStillAwaited(context);
    }
  }

  /** Under the newest context, so that no sync is cut off by an older one's deadline. */
  private readAll(reads: Read[]): Promise<Answer[]> {
    const { context } = reads.reduce((newest, read) =>
      read.context.deadline > newest.context.deadline ? read : newest,
    );
    return this.bus.request('assent.choices.read-many', { queries: reads.map(({ query }) => query) }, context);
  }
}
