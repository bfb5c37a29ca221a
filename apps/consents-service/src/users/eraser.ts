import { Bus, Json } from '@assent/bus';
import type { RequestContext, RequestOf } from '@assent/contracts';
import { notFound } from '@assent/errors';
import type { User } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { noteErased } from '../connectors/contact-news';
import { EventsRepository } from '../events/events.repository';
import { eraseRows } from '../imports/import-data.repository';
import { userJson } from '../status/user-json.rules';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import type { WriteBatch } from '../writes/write-batch';
import { WriteQueue } from '../writes/write-queue';
import { allAddressesOf } from './addresses';
import type { UserRecord } from './records.rules';
import { shadowsOf } from './shadows';

/** Erases a user, and what other features hold under their addresses. */
@Injectable()
export class Eraser {
  constructor(
    private readonly events: EventsRepository,
    private readonly suppressions: SuppressionsRepository,
    private readonly writes: WriteQueue,
    private readonly bus: Bus,
  ) {}

  async erase(
    request: RequestOf<'assent.users.erase'>,
    context: RequestContext,
    { suppresses }: { suppresses: boolean },
  ): Promise<Json<User>> {
    const { organizationId, regulation } = request;
    const lookup = { organizationId, ...request.user };
    const decide = async (batch: WriteBatch): Promise<string> => {
      const { known, transaction } = batch;
      const user = known.select(lookup);
      if (!user) throw notFound('User');

      await noteErased(transaction, user, await this.forget(batch, user, { suppresses }));
      for await (const shadow of shadowsOf(transaction, this.events, user))
        await batch.erase(shadow, regulation, { ...request, context });
      await batch.erase(user, regulation, { ...request, context });
      return userJson(user, regulation);
    };
    const json = await this.writes.add({ lookups: [lookup], request, context, decide });
    this.bus.announce('assent.notices.user-erased', {});
    return new Json(json);
  }

  /** Call it before the batch erases the user. Gives their addresses. */
  async forget(
    { transaction }: WriteBatch,
    user: UserRecord,
    { suppresses }: { suppresses: boolean },
  ): Promise<string[]> {
    const { organization_id: organizationId } = user;
    const addresses = await allAddressesOf(transaction, user);
    await this.suppressions.hide(transaction, organizationId, addresses);
    const entries = suppresses ? addresses.map((address) => ({ address, reason: 'erased' as const })) : [];
    await this.suppressions.add(transaction, organizationId, entries);
    await eraseRows(transaction, organizationId, [user.organization_user_id ?? user.id, ...addresses]);
    return addresses;
  }
}
