import { racingTransaction, runTogether } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { EventsRepository } from '../events/events.repository';
import { OutboxRepository } from '../storage/outbox.repository';
import type { UserLookup } from '../users/known-users';
import { UsersRepository } from '../users/users.repository';
import { Changeset } from './changeset';

/** The only way that users and events change: their rows and the outbox commit together, and then comes the answer. */
@Injectable()
export class Writer {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly outbox: OutboxRepository,
  ) {}

  /** Locks the users, lets `decide` fill a changeset, and commits it. `decide` runs again if it loses a race. */
  async write<T>(
    lookups: UserLookup[],
    decide: (changeset: Changeset, transaction: EntityManager) => T | Promise<T>,
  ): Promise<T> {
    const result = await racingTransaction(this.database, async (transaction) => {
      const changeset = new Changeset(await this.users.lock(transaction, lookups));
      const decided = await decide(changeset, transaction);
      await runTogether(transaction, [
        this.users.insertion([...changeset.newUsers.values()]),
        this.users.update([...changeset.changedUsers.values()]),
        this.users.idInsertion(changeset.newIds),
        this.events.insertion(changeset.newEvents),
        ...this.outbox.insertions(changeset.outbox),
      ]);
      return decided;
    });
    this.outbox.onCommitted?.();
    return result;
  }
}
