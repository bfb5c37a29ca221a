import { type ChoicesQuery, MAX_PAGE_BYTES, type RequestOf, type StoredChoices } from '@assent/contracts';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { EventsRepository } from '../events/events.repository';
import { eventAssignments } from '../status/assignments';
import { type Entry, Ledger } from '../status/ledger';
import type { UserRow } from '../users/user.entity';
import { UsersRepository } from '../users/users.repository';
import { choicesIn } from './choices-in';

/** A user's choices in the form that devices compare. */
@Injectable()
export class ChoicesService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
  ) {}

  async read(request: RequestOf<'assent.choices.read'>): Promise<StoredChoices | null> {
    const { organizationId, user, regulation, beforeMs } = request;
    const row = await this.users.find({ organizationId, ...user });
    if (!row || row.organization_user_id !== (user.organizationUserId ?? null)) return null;

    const ledger = beforeMs === undefined ? row.ledger : await this.ledgerBefore(row, regulation, beforeMs);
    return { ...choicesIn(ledger, regulation), createdMs: row.created_at.getTime() };
  }

  async readMany(queries: ChoicesQuery[]): Promise<(StoredChoices | null)[]> {
    const answers = await Promise.all(queries.map((query) => this.read(query)));
    let bytes = 0;
    return answers.filter((answer, index) => (bytes += jsonBytes(answer)) <= MAX_PAGE_BYTES || index === 0);
  }

  private async ledgerBefore(user: UserRow, regulation: string, beforeMs: number): Promise<Entry[]> {
    const ledger = new Ledger();
    const events = this.events.inOrder(this.database.manager, user, { regulations: [regulation] });
    for await (const { content, effective_at, arrival } of events) {
      const atMs = effective_at?.getTime() ?? Infinity;
      if (atMs < beforeMs) ledger.apply(eventAssignments(content), { atMs, arrival });
    }
    return ledger.entries();
  }
}
