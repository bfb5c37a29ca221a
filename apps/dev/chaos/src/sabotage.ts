import type { Cluster } from '@assent/test-stack';
import { Client } from 'pg';
import type { Acknowledged } from './check';
import type { Arrivals } from './evidence';

/** Does the harm that the check is there to find, to show that it does: one event and one webhook vanish. */
export async function sabotage(cluster: Cluster, acknowledged: Acknowledged[], arrivals: Arrivals): Promise<void> {
  console.log('Deleting one stored event and forgetting one webhook, on purpose...');
  const client = new Client(cluster.postgres.url);
  await client.connect();
  await client.query('DELETE FROM consents.events WHERE id = $1', [acknowledged.at(-1)?.id]);
  await client.end();
  arrivals.all.splice(
    arrivals.all.findIndex(({ version }) => version === 2),
    1,
  );
}
