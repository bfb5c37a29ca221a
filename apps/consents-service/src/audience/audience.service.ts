import { Turns } from '@assent/batching';
import { assertStillAwaited, warn } from '@assent/bus';
import type { AudiencePage, AudienceRow, Reason, RequestContext, RequestOf } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { type Verdict, isSuppressed, judge, withFormerOwner } from './verdict.rules';
import { AudienceRepository, type Inquiry } from './audience.repository';
import type { StoredChosen } from '../status/choice-reader';

/** Of one organization's checks and pages. The other connections are left for writes. */
const READS_AT_ONCE = 3;

/** What an ID finds. */
interface Found {
  id: string;
  ref?: string;
  owner?: Verdict;
  former?: Verdict;
}

interface Judged {
  ref: string;
  verdict: Verdict;
}

const verdictOn = (user: StoredChosen, { question, catalogue, reader }: Inquiry, nowMs: number): Verdict =>
  judge(reader.read(user), question, catalogue, nowMs);

const rowOf = (id: string, { atMs, reason }: Verdict): AudienceRow => [id, new Date(atMs).toISOString(), reason];

/** Says who may be sent something. It reads the users' own rows, so it sees every choice that was acknowledged. */
@Injectable()
export class AudienceService {
  private readonly turns = new Turns(READS_AT_ONCE);

  constructor(private readonly users: AudienceRepository) {}

  check(request: RequestOf<'assent.audience.check'>, context: RequestContext): Promise<Reason[]> {
    return this.inTurn(request, context, async (inquiry) => {
      const found = await this.find(inquiry, request.ids);
      if (found.some(({ former }) => former)) warn(context, 'former_user_id');
      const reasons = found.map(
        ({ owner, former }): Reason => withFormerOwner(owner, former)?.reason ?? 'unknown_user',
      );

      const undecided = found.flatMap(({ ref }, index) => (ref && reasons[index] === 'no_choice' ? [ref] : []));
      const pending = await this.users.withPendingChoice(inquiry, undecided);
      return reasons.map((reason, index) =>
        reason === 'no_choice' && pending.has(found[index]?.ref ?? '') ? 'pending' : reason,
      );
    });
  }

  page(request: RequestOf<'assent.audience.page'>, context: RequestContext): Promise<Omit<AudiencePage, 'isBusy'>> {
    const { suppression, after = '0', users: limit } = request;
    return this.inTurn(request, context, async (inquiry) => {
      const { users, next } = await this.users.list(inquiry, { after, limit, withFormerIds: suppression });
      const nowMs = Date.now();
      const rows: AudienceRow[] = [];
      const formerIds: string[] = [];
      for (const user of users) {
        const verdict = verdictOn(user, inquiry, nowMs);
        if (suppression ? isSuppressed(verdict) : verdict.reason === 'granted') rows.push(rowOf(user.id, verdict));
        if (user.former_ids && verdict.reason === 'refused') formerIds.push(...user.former_ids);
      }
      // A mail tool may know someone by their old address. One that has an owner with a say is listed, or not, as theirs.
      for (const { id, owner, former } of await this.find(inquiry, formerIds)) {
        if (former && withFormerOwner(owner, former) === former) rows.push(rowOf(id, former));
      }
      return { rows, next };
    });
  }

  private inTurn<Result>(
    { organizationId, question }: RequestOf<'assent.audience.review'>,
    context: RequestContext,
    work: (inquiry: Inquiry) => Promise<Result>,
  ): Promise<Result> {
    return this.turns.take(organizationId, async () => {
      assertStillAwaited(context);
      return work(await this.users.inquiry(organizationId, question));
    });
  }

  /** A former owner counts only where the ID has no owner with a say. */
  private async find(inquiry: Inquiry, ids: string[]): Promise<Found[]> {
    const nowMs = Date.now();
    const read = (user: StoredChosen & { ref: string }): Judged => ({
      ref: user.ref,
      verdict: verdictOn(user, inquiry, nowMs),
    });
    const owners = await this.users.find(inquiry, 'owner', ids, read);
    const found = ids.map((id, index): Found => ({ id, ref: owners[index]?.ref, owner: owners[index]?.verdict }));

    const undecided = found.filter(({ owner }) => !owner || owner.reason === 'no_choice');
    const formerOwners = await this.users.find(
      inquiry,
      'former',
      undecided.map(({ id }) => id),
      read,
    );
    undecided.forEach((one, index) => (one.former = formerOwners[index]?.verdict));
    return found;
  }
}
