import { isAddress } from '@assent/addresses';
import { Turns } from '@assent/batching';
import { assertStillAwaited, warn } from '@assent/bus';
import type {
  AudiencePage,
  AudiencePageRequest,
  AudienceRow,
  Reason,
  RequestContext,
  RequestOf,
} from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { plainKeyOf } from '../suppressions/suppression-keys.rules';
import { AudienceRepository, type Inquiry } from './audience.repository';
import { type Judged, findEach, judged } from './judged-users';
import { isSuppressed, withFormerOwner } from './verdict.rules';

/** Of one organization's checks and pages. The other connections are left for writes. */
const READS_AT_ONCE = 3;
/** After the users, a suppression list goes through the do-not-contact list. Its cursors begin so. */
const LISTED = 'listed-';

type Page = Omit<AudiencePage, 'isBusy'>;

const rowOf = (id: string, atMs: number, reason: Reason, cells: string[]): AudienceRow => [
  id,
  new Date(atMs).toISOString(),
  reason,
  ...cells,
];

/** For an ID that is no user's present one. */
const cellsOfBare = (id: string, fields: string[]): string[] =>
  fields.map((field) => (field === 'email' && isAddress(id) ? id : ''));

/** Says who may be sent something. It reads the users' own rows, so it sees every choice that was acknowledged. */
@Injectable()
export class AudienceService {
  private readonly turns = new Turns(READS_AT_ONCE);

  constructor(private readonly users: AudienceRepository) {}

  check(request: RequestOf<'assent.audience.check'>, context: RequestContext): Promise<Reason[]> {
    return this.inTurn(request, context, async (inquiry) => {
      const found = await findEach(this.users, inquiry, request.ids);
      if (found.some(({ former }) => former)) warn(context, 'former_user_id');
      const reasons = found.map(
        ({ owner, former }) => withFormerOwner(owner?.verdict, former)?.reason ?? 'unknown_user',
      );

      const undecided = found.flatMap(({ owner }, index) =>
        owner && reasons[index] === 'no_choice' ? [owner.ref] : [],
      );
      const pending = await this.users.withPendingChoice(inquiry, undecided);
      const addresses = found.map(({ owner }, index) => (reasons[index] === 'granted' ? owner?.address : undefined));
      const isListed = await this.users.areListed(inquiry, addresses);
      return reasons.map((reason, index) => {
        if (isListed[index]) return 'suppressed';
        return reason === 'no_choice' && pending.has(found[index]?.owner?.ref ?? '') ? 'pending' : reason;
      });
    });
  }

  page(request: RequestOf<'assent.audience.page'>, context: RequestContext): Promise<Page> {
    return this.inTurn(request, context, (inquiry) =>
      request.after?.startsWith(LISTED) ? this.pageOfListed(inquiry, request) : this.pageOfUsers(inquiry, request),
    );
  }

  private async pageOfUsers(inquiry: Inquiry, request: AudiencePageRequest): Promise<Page> {
    const { suppression, after = '0', users: limit, fields = [], lapsesBefore } = request;
    const { users, next } = await this.users.list(inquiry, { after, limit, withFormerIds: suppression });
    const nowMs = Date.now();
    const people = users.map((user) => judged(user, inquiry, nowMs, fields));
    const mayMatter = ({ verdict }: Judged): boolean =>
      suppression ? !isSuppressed(verdict) : verdict.reason === 'granted';
    const isListed = await this.users.areListed(
      inquiry,
      people.map((one) => (mayMatter(one) ? one.address : undefined)),
    );

    const rows: AudienceRow[] = [];
    const formerIds: string[] = [];
    people.forEach(({ id, verdict, cells }, index) => {
      const reason = isListed[index] ? 'suppressed' : verdict.reason;
      const belongs = suppression ? isListed[index] || isSuppressed(verdict) : reason === 'granted';
      if (lapsesBefore !== undefined) {
        const { lapsesMs = Infinity } = verdict;
        if (belongs && lapsesMs < Date.parse(lapsesBefore))
          rows.push(rowOf(id, verdict.atMs, reason, [new Date(lapsesMs).toISOString(), ...cells]));
      } else if (belongs)
        rows.push(rowOf(id, reason === 'suppressed' ? verdict.atMs || nowMs : verdict.atMs, reason, cells));
      if (reason === 'refused') formerIds.push(...(users[index]?.former_ids ?? []));
    });
    // A mail tool may know someone by their old address. One that has an owner with a say is listed, or not, as theirs.
    for (const { id, owner, former } of await findEach(this.users, inquiry, formerIds)) {
      if (former && withFormerOwner(owner?.verdict, former) === former)
        rows.push(rowOf(id, former.atMs, former.reason, cellsOfBare(id, fields)));
    }
    return { rows, next: next ?? (suppression && inquiry.addressField ? `${LISTED}0` : null) };
  }

  /** The addresses on the do-not-contact list that no user's row has named already. */
  private async pageOfListed(
    inquiry: Inquiry,
    { after = '', users: limit, fields = [] }: AudiencePageRequest,
  ): Promise<Page> {
    const entries = await this.users.listed(inquiry, Number(after.slice(LISTED.length)), limit);
    const since = new Map(entries.filter(({ key }) => isAddress(key)).map(({ key, created_at }) => [key, created_at]));
    const rows = (await findEach(this.users, inquiry, [...since.keys()]))
      .filter(({ id, owner }) => !owner?.address || plainKeyOf(owner.address) !== id)
      .map(({ id }) => rowOf(id, Number(since.get(id)), 'suppressed', cellsOfBare(id, fields)));
    return { rows, next: entries.length < limit ? null : `${LISTED}${entries.at(-1)?.position}` };
  }

  private inTurn<Result>(
    { organizationId, question, fields = [] }: RequestOf<'assent.audience.review'> & { fields?: string[] },
    context: RequestContext,
    work: (inquiry: Inquiry) => Promise<Result>,
  ): Promise<Result> {
    return this.turns.take(organizationId, async () => {
      assertStillAwaited(context);
      return work(await this.users.inquiry(organizationId, question, { withProfile: fields.length > 0 }));
    });
  }
}
