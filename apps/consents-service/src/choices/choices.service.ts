import { type ChoicesQuery, MAX_PAGE_BYTES, type RequestOf, type StoredChoices } from '@assent/contracts';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { agreedStatus } from '../catalogue/aliases.rules';
import { isLapsedGrant } from '../catalogue/shown-purposes.rules';
import { HeavyReads } from '../database/heavy-reads';
import { StatusReplay } from '../status/status-replay.rules';
import { choicesIn } from './choices-in.rules';
import type { UserView } from '../users/records.rules';
import type { Status } from '../status/status.rules';
import { EventsRepository } from '../events/events.repository';
import { UsersRepository } from '../users/users.repository';

/** A device's ID alone does not open a known user's choices. */
function isAnswerable(user: UserView | undefined, query: RequestOf<'assent.choices.read'>): user is UserView {
  if (!user) return false;
  return user.organization_user_id === null || query.user.organizationUserId !== undefined || query.anyUser === true;
}

/** A user's choices in the form that devices compare. */
@Injectable()
export class ChoicesService {
  private readonly replays = new HeavyReads(1);

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
  ) {}

  async read(request: RequestOf<'assent.choices.read'>): Promise<StoredChoices | null> {
    const { organizationId, regulation, beforeMs, formerOwner } = request;
    const lookup = { organizationId, ...request.user };
    const read = async (): Promise<StoredChoices | null> => {
      const user = await (formerOwner
        ? this.users.findFormerOwner(lookup)
        : this.users.find(lookup, { stamped: true }));
      if (!isAnswerable(user, request)) return null;
      const status = beforeMs === undefined ? user.status : await this.statusBefore(user, regulation, beforeMs);
      return this.present({ ...user, status }, regulation);
    };
    return beforeMs === undefined ? read() : this.replays.ofOneUser(lookup, read);
  }

  async readMany(queries: ChoicesQuery[]): Promise<(StoredChoices | null)[]> {
    const answers: (StoredChoices | null)[] = [];
    let bytes = 0;
    for await (const user of this.users.findEach(
      queries.map(({ organizationId, user }) => ({ organizationId, ...user })),
    )) {
      const query = queries[answers.length] as ChoicesQuery;
      const answer = isAnswerable(user, query) ? this.present(user, query.regulation) : null;
      if ((bytes += jsonBytes(answer)) > MAX_PAGE_BYTES && answers.length > 0) break;
      answers.push(answer);
    }
    return answers;
  }

  private present(row: UserView, regulation: string): StoredChoices {
    const agreed = agreedStatus(row, regulation);
    const choices = choicesIn(agreed, regulation);
    const lapsed = choices.choices.purposes.enabled.filter((id) =>
      isLapsedGrant(agreed, row.catalogue, [regulation, 'purposes', id, 'enabled']),
    );
    return Object.assign(choices, {
      createdMs: Date.parse(row.created_at),
      lapsed: lapsed.length > 0 ? lapsed : undefined,
    });
  }

  private async statusBefore(user: UserView, regulation: string, beforeMs: number): Promise<Status> {
    const replay = new StatusReplay();
    for await (const event of this.events.inOrder(this.database.manager, user, { regulations: [regulation] })) {
      if ((event.effective_at?.getTime() ?? Infinity) < beforeMs) replay.apply(event, event.json.length);
    }
    return replay.status;
  }
}
