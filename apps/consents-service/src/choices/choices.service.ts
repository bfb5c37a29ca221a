import { type ChoicesQuery, MAX_PAGE_BYTES, type RequestOf, type StoredChoices } from '@assent/contracts';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { agreedStatus } from '../catalogue/aliases.rules';
import { isLapsedGrant } from '../catalogue/shown-purposes.rules';
import { applyEvent } from '../status/choices.rules';
import { choicesIn } from './choices-in.rules';
import type { UserView } from '../users/records.rules';
import { Status } from '../status/status.rules';
import { EventsRepository } from '../events/events.repository';
import { UsersRepository } from '../users/users.repository';

/** A user's choices in the form that devices compare. */
@Injectable()
export class ChoicesService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
  ) {}

  async read(request: RequestOf<'assent.choices.read'>): Promise<StoredChoices | null> {
    const { organizationId, user, regulation, beforeMs, anyUser } = request;
    const lookup = { organizationId, ...user };
    const row = await (request.formerOwner
      ? this.users.findFormerOwner(lookup)
      : this.users.find(lookup, { stamped: true }));
    if (!row || (row.organization_user_id !== null && user.organizationUserId === undefined && !anyUser)) return null;

    const status = beforeMs === undefined ? row.status : await this.statusBefore(row, regulation, beforeMs);
    const agreed = agreedStatus({ status, catalogue: row.catalogue }, regulation);
    const choices = choicesIn(agreed, regulation);
    const lapsed = choices.choices.purposes.enabled.filter((id) =>
      isLapsedGrant(agreed, row.catalogue, [regulation, 'purposes', id, 'enabled']),
    );
    return Object.assign(choices, {
      createdMs: row.created_at.getTime(),
      lapsed: lapsed.length > 0 ? lapsed : undefined,
    });
  }

  async readMany(queries: ChoicesQuery[]): Promise<(StoredChoices | null)[]> {
    const answers = await Promise.all(queries.map((query) => this.read(query)));
    let bytes = 0;
    return answers.filter((answer, index) => (bytes += jsonBytes(answer)) <= MAX_PAGE_BYTES || index === 0);
  }

  private async statusBefore(user: UserView, regulation: string, beforeMs: number): Promise<Status> {
    const status = new Status();
    for await (const event of this.events.inOrder(this.database.manager, user, { regulations: [regulation] })) {
      if ((event.effective_at?.getTime() ?? Infinity) < beforeMs) applyEvent(status, event);
    }
    return status;
  }
}
