import type { ChangeEnvelope } from '@assent/contracts';
import type { DependencyRow } from './lane.entity';

export type LaneId = Pick<DependencyRow, 'user_key' | 'webhook_id'>;

/** A change that stands in several users' lanes, as one webhook meets it. The webhook need not subscribe to it. */
export interface Junction extends Pick<ChangeEnvelope, 'userKey' | 'sequence'> {
  webhookId: string;
  relatedKeys: string[];
}

export function lanesAt({ webhookId, userKey, relatedKeys }: Junction): LaneId[] {
  return [userKey, ...relatedKeys].map((user_key) => ({ user_key, webhook_id: webhookId }));
}

/**
 * The change waits for all that is earlier in the related lanes, and what is later in those waits for the change.
 * Nothing waits for a lane that is not `busy`, with deliveries or with a dependency of its own.
 */
export function dependenciesAt(junctions: Junction[], busy: LaneId[]): DependencyRow[] {
  const busyLanes = new Set(busy.map(({ webhook_id, user_key }) => `${webhook_id} ${user_key}`));
  const dependencies: DependencyRow[] = [];

  for (const { webhookId, userKey, relatedKeys, sequence } of junctions) {
    const wait = (user_key: string, awaited_key: string, awaited_through: number): void => {
      if (!busyLanes.has(`${webhookId} ${awaited_key}`)) return;
      dependencies.push({ webhook_id: webhookId, user_key, sequence, awaited_key, awaited_through });
      busyLanes.add(`${webhookId} ${user_key}`);
    };
    for (const key of relatedKeys) wait(userKey, key, sequence - 1);
    for (const key of relatedKeys) wait(key, userKey, sequence);
  }
  return dependencies;
}
