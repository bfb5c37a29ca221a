import { type Cluster, type Receiver, SERVICE_NAMES, removeFolder, waitFor, withBus } from '@assent/test-stack';
import type { Traffic } from './traffic';

export interface Fault {
  name: string;
  /** No accepted request may fail. */
  isGraceful?: boolean;
  /** Breaks something, and brings it back. */
  strike(): Promise<void>;
}

interface Scene {
  cluster: Cluster;
  receiver: Receiver;
  traffic: Traffic;
  short: boolean;
}

/** The short run spares the services that the traffic does not reach, and restarts one replica of each. */
function serviceFaults({ cluster, short }: Scene): Fault[] {
  const names = SERVICE_NAMES.filter((name) => !short || !['sync-service', 'dcs-codec-service'].includes(name));
  const rollingRestarts = names.map((name) => ({
    name: `SIGTERM ${name}`,
    isGraceful: true,
    async strike(): Promise<void> {
      for (const replica of cluster.of(name).slice(0, short ? 1 : undefined)) {
        const code = await replica.stop('SIGTERM');
        if (code !== 0) throw new Error(`${name} ended with ${code} on SIGTERM: ${replica.process.stderr}`);
        await replica.start();
      }
    },
  }));
  const kills = names.map((name) => ({
    name: `SIGKILL ${name}`,
    async strike(): Promise<void> {
      // Both at once, so that whichever holds the relay's lock or a webhook's lease is hit.
      await Promise.all(cluster.of(name).map((replica) => replica.stop('SIGKILL')));
      await Promise.all(cluster.of(name).map((replica) => replica.start()));
    },
  }));
  return [...rollingRestarts, ...kills];
}

function natsFaults({ cluster, traffic }: Scene): Fault[] {
  async function killAll(wipe: boolean): Promise<void> {
    await Promise.all(cluster.nats.map((node) => node.stop('SIGKILL')));
    await traffic.disturbed();
    if (wipe) for (const node of cluster.nats) removeFolder(node.storeFolder);
    await Promise.all(cluster.nats.map((node) => node.start()));
  }

  /** With the dispatchers away, the stream is the only place where changes wait, apart from the outbox. */
  async function wipeUnread(): Promise<void> {
    const dispatchers = cluster.of('webhook-dispatcher');
    await Promise.all(dispatchers.map((replica) => replica.stop('SIGTERM')));
    await traffic.recovered(100);
    await killAll(true);
    await Promise.all(dispatchers.map((replica) => replica.start()));
  }

  const leaderOfStream = (): Promise<string> =>
    waitFor('the stream to have a leader', () =>
      withBus(cluster.endpoints, async ({ connection }) => {
        const { cluster: group } = await (await connection.jetstreamManager()).streams.info('ASSENT_CHANGES');
        return group?.replicas?.every(({ current }) => current) && group.leader;
      }),
    );

  async function killLeader(): Promise<void> {
    const leader = await leaderOfStream();
    const node = cluster.nats.find(({ marker }) => marker === leader);
    if (!node) throw new Error(`No NATS node is named ${leader}`);
    await node.stop('SIGKILL');
    await traffic.recovered(300);
    await node.start();
  }

  return [
    { name: "SIGKILL the stream's NATS leader", strike: killLeader },
    { name: 'SIGKILL all NATS nodes', strike: () => killAll(false) },
    { name: "Wipe NATS's store, with changes unread", strike: wipeUnread },
  ];
}

export function faults(scene: Scene): Fault[] {
  const { cluster, receiver, traffic, short } = scene;
  return [
    ...serviceFaults(scene),
    {
      name: 'SIGKILL PostgreSQL',
      async strike(): Promise<void> {
        await cluster.postgres.stop('SIGKILL');
        await traffic.disturbed();
        await cluster.postgres.start();
      },
    },
    ...natsFaults(scene),
    {
      name: 'Take the receiver down',
      async strike(): Promise<void> {
        await receiver.stop();
        await traffic.recovered(short ? 300 : 1500);
        await receiver.listen();
      },
    },
  ];
}
