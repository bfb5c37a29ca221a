import { isAddress } from '@assent/addresses';
import type { EntityManager } from 'typeorm';
import { entryOf, historyOf } from '../history/history.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { Status } from '../status/status.rules';
import { DEFAULT_ADDRESS_FIELD, addressOf, profileIn } from './address.rules';
import type { UserView } from './records.rules';
import { FormerIdRow } from './user.entity';

/** Nobody has had more. It bounds what a program that misuses the field can cost an erasure. */
const MOST_ADDRESSES = 1000;

export async function addressFieldOf(manager: EntityManager, organizationId: string): Promise<string> {
  const row = await manager.findOne(OrganizationRow, {
    select: { address_field: true },
    where: { id: organizationId },
  });
  return row?.address_field ?? DEFAULT_ADDRESS_FIELD;
}

export async function presentAddressOf(manager: EntityManager, user: UserView): Promise<string | undefined> {
  const field = await addressFieldOf(manager, user.organization_id);
  return addressOf(user.organization_user_id, profileIn(user.status), field);
}

/** Every address that the user has, or has had. */
export async function allAddressesOf(manager: EntityManager, user: UserView): Promise<string[]> {
  const field = await addressFieldOf(manager, user.organization_id);
  const former = await manager.find(FormerIdRow, { where: { user_ref: user.ref }, take: MOST_ADDRESSES });
  const found = new Set([user.organization_user_id, addressOf(null, profileIn(user.status), field)]);
  for (const { id } of former) found.add(id);
  for await (const row of historyOf(manager, user.ref, { newestFirst: true })) {
    if (found.size > MOST_ADDRESSES) break;
    const { event, edits } = entryOf(row);
    if (event?.status === 'confirmed') found.add(addressOf(null, event.user, field));
    if (edits) found.add(addressOf(null, profileIn(Status.of(edits)), field));
  }
  return [...found].map((text) => text?.trim()).filter(isAddress);
}
