import { Batcher } from '@assent/batching';
import { Bus } from '@assent/bus';
import type { ChoicesQuery, RequestContext, StoredChoices } from '@assent/contracts';
import { Injectable } from '@nestjs/common';

interface Read {
  query: ChoicesQuery;
  context: RequestContext;
}

/** Every page load may sync, so syncs that arrive together share one request to the consents service. */
@Injectable()
export class ChoicesReader {
  /** No batch waits for the one before: there are replicas to answer both, and they batch their own queries. */
  private readonly reads = new Batcher<Read, StoredChoices | null>({
    maxSize: 100,
    patienceMs: 0,
    run: (reads) => this.readAll(reads),
  });

  constructor(private readonly bus: Bus) {}

  read(query: ChoicesQuery, context: RequestContext): Promise<StoredChoices | null> {
    return this.reads.add({ query, context });
  }

  private async readAll(reads: Read[]): Promise<(StoredChoices | null)[]> {
    const answers: (StoredChoices | null)[] = [];
    while (answers.length < reads.length) {
      const queries = reads.slice(answers.length).map(({ query }) => query);
      // Under the newest context, so that no sync is cut off by an older one's deadline.
      answers.push(...(await this.bus.request('assent.choices.read-many', { queries }, reads.at(-1)?.context)));
    }
    return answers;
  }
}
