import type { EmbeddedNats } from '@assent/embedded';
import {
  type Cluster,
  type MailServer,
  type Receiver,
  SERVICE_NAMES,
  type ServiceName,
  removeFolder,
  waitFor,
  withBus,
} from '@assent/test-stack';
import { pause, pidOf, withChildren } from './pauses';
import type { SignUps } from './sign-ups';
import type { Traffic } from './traffic';

export interface Fault {
  name: string;
  /** No accepted request may fail. */
  isGraceful?: boolean;
  /** Breaks something, and brings it back. */
  strike(): Promise<void>;
}

const CORE_SERVICES = ['consents-service', 'webhook-dispatcher', 'gateway'] as const;

interface Scene {
  cluster: Cluster;
  receiver: Receiver;
  mailServer: MailServer;
  signUps: SignUps;
  traffic: Traffic;
  short: boolean;
}

/** The short run keeps to the services that every write passes, and restarts one replica of each. */
function serviceFaults({ cluster, short }: Scene): Fault[] {
  const names = short ? CORE_SERVICES : SERVICE_NAMES;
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
      await cluster.stopAll(name, 'SIGKILL');
      await cluster.startAll(name);
    },
  }));
  return [...rollingRestarts, ...kills];
}

/** Each replica in turn, since only one holds the relay's lock or a webhook's lease. */
function servicePauses({ cluster, short }: Scene): Fault[] {
  const pauseOf = (names: readonly ServiceName[], index: number): Fault => ({
    name: `SIGSTOP ${names.length > 1 ? 'a consents-service and a dispatcher' : `a ${names.join()}`}`,
    strike: () => pause(names.map((name) => cluster.replica(name, index).process.pid)),
  });
  if (short) return [pauseOf(['consents-service', 'webhook-dispatcher'], 0)];
  return [
    ...(['consents-service', 'webhook-dispatcher'] as const).flatMap((name) => [
      pauseOf([name], 0),
      pauseOf([name], 1),
    ]),
    pauseOf(['gateway'], 0),
  ];
}

function postgresFaults({ cluster, traffic, short }: Scene): Fault[] {
  async function kill(): Promise<void> {
    await cluster.postgres.stop('SIGKILL');
    await traffic.disturbed();
    await cluster.postgres.start();
  }

  /** The address moves last, so the services' pools fill with connections to the demoted server. */
  async function switchOver(): Promise<void> {
    await cluster.pair.switchOver();
    await traffic.disturbed();
    cluster.pair.moveAddress();
  }

  return [
    { name: 'Switch PostgreSQL over to its standby', strike: switchOver },
    { name: 'SIGKILL PostgreSQL', strike: kill },
    ...(short ? [] : [{ name: 'SIGSTOP PostgreSQL', strike: () => pause(withChildren(pidOf(cluster.postgres))) }]),
  ];
}

function natsFaults({ cluster, traffic, short }: Scene): Fault[] {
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

  async function leadingNode(): Promise<EmbeddedNats> {
    const leader = await leaderOfStream();
    const node = cluster.nats.find(({ marker }) => marker === leader);
    if (!node) throw new Error(`No NATS node is named ${leader}`);
    return node;
  }

  async function killLeader(): Promise<void> {
    const node = await leadingNode();
    await node.stop('SIGKILL');
    await traffic.recovered(300);
    await node.start();
  }

  return [
    { name: "SIGKILL the stream's NATS leader", strike: killLeader },
    ...(short
      ? []
      : [
          { name: "SIGSTOP the stream's NATS leader", strike: async () => pause([pidOf(await leadingNode())]) },
          { name: 'SIGKILL all NATS nodes', strike: () => killAll(false) },
        ]),
    { name: "Wipe NATS's store, with changes unread", strike: wipeUnread },
  ];
}

export function faults(scene: Scene): Fault[] {
  const { receiver, mailServer, signUps, traffic, short } = scene;
  return [
    ...serviceFaults(scene),
    ...servicePauses(scene),
    ...postgresFaults(scene),
    ...natsFaults(scene),
    {
      name: 'Take the receiver down',
      async strike(): Promise<void> {
        await receiver.stop();
        await traffic.recovered(short ? 300 : 1500);
        await receiver.listen();
      },
    },
    {
      name: 'Take the mail server down',
      isGraceful: true,
      async strike(): Promise<void> {
        await mailServer.stop();
        await signUps.more(short ? 5 : 30);
        await mailServer.listen();
      },
    },
  ];
}
