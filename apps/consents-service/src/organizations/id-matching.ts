import { AssentError } from '@assent/errors';
import type { DataSource } from 'typeorm';
import { findCollisions, foldLeftovers } from './collisions';
import { untilPresentHoldersEnd } from '../database/open-transactions';
import { OrganizationRow } from './organization.entity';

const NAMED_COLLISIONS = 1000;

/** Switches an organization to `user_id_matching: email`, unless that would take two of its users for one, or `then` fails. */
export async function matchByEmail<Result>(
  database: DataSource,
  id: string,
  then: () => Promise<Result>,
): Promise<Result> {
  await assertNoCollisions(database, id);
  await database.manager.update(OrganizationRow, { id }, { user_id_matching: 'email' });
  try {
    // A write that still read `exact` may be creating a second spelling.
    await untilPresentHoldersEnd(database, 'consents.users', 'RowShareLock');
    await assertNoCollisions(database, id);
    return await then();
  } catch (error) {
    await database.manager.update(OrganizationRow, { id }, { user_id_matching: 'exact' });
    throw error;
  }
}

/** Whether two users are one person is for the organization to say, so nobody is merged here. */
async function assertNoCollisions({ manager }: DataSource, id: string): Promise<void> {
  await foldLeftovers(manager, id);
  const { total, groups } = await findCollisions(manager, id, NAMED_COLLISIONS);
  if (total === 0) return;

  const names = groups.map((ids) => ids.map((userId) => JSON.stringify(userId)).join(' and '));
  throw new AssentError(
    'Conflict',
    `user_id_matching: email would take different users for one, in ${total} case(s), such as ${names[0]}. Merge or rename them first.`,
    Object.fromEntries(names.map((text, index) => [`collisions[${index}]`, text])),
  );
}
