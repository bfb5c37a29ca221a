import { Turns } from '@assent/batching';
import { assertStillAwaited, newContext } from '@assent/bus';
import type { UserLookup } from '../users/records.rules';

/**
 * Lets only a few reads hold a megabyte or more at a time, and leaves room among them for other organizations. One that
 * has waited as long as any caller does is dropped. A read must not wait for a second turn of the same instance.
 */
export class HeavyReads {
  private readonly ofUser = new Turns();
  private readonly ofEach: Turns;
  private readonly ofAll: Turns;

  constructor(perOrganization = 2) {
    this.ofEach = new Turns(perOrganization);
    this.ofAll = new Turns(perOrganization * 2);
  }

  inTurn<Result>(organizationId: string, read: () => Promise<Result>, waiting = newContext('')): Promise<Result> {
    return this.ofEach.take(organizationId, () =>
      this.ofAll.take('', () => {
        assertStillAwaited(waiting);
        return read();
      }),
    );
  }

  /** However often one user is asked about, they have one place in their organization's line. */
  ofOneUser<Result>(
    { organizationId, organizationUserId, id }: UserLookup,
    read: () => Promise<Result>,
  ): Promise<Result> {
    const waiting = newContext('');
    return this.ofUser.take(`${organizationId} ${organizationUserId ?? id}`, () =>
      this.inTurn(organizationId, read, waiting),
    );
  }
}
