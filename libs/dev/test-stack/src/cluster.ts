import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedNats, EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { AssentProcess, type Variables } from './assent-process';
import { PostgresPair } from './postgres-pair';
import { ScratchDatabase } from './shared-postgres';
import { type Endpoints, removeFolder, temporaryFolder } from './stack';

export const SERVICE_NAMES = [
  'consents-service',
  'webhook-dispatcher',
  'links-service',
  'sync-service',
  'dcs-codec-service',
  'gateway',
] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

/** The heap that Node takes in a container of 512 MB, which the manifests give each service. */
export const DEPLOYED_HEAP = { NODE_OPTIONS: '--max-old-space-size=256' };

/** One `assent serve`. It keeps its ports when it is started again. */
export class Replica {
  process!: AssentProcess;

  constructor(
    readonly service: ServiceName,
    readonly env: Variables,
    /** What to run instead of this checkout's `assent`. Another one takes effect at the next start. */
    public command?: string[],
  ) {}

  /** Only a gateway listens here. */
  get url(): string {
    return `http://127.0.0.1:${this.env.ASSENT_PORT}`;
  }

  get operationsUrl(): string {
    return `http://127.0.0.1:${this.env.ASSENT_OPS_PORT}`;
  }

  async isReady(): Promise<boolean> {
    const response = await fetch(`${this.operationsUrl}/health/ready`);
    await response.text();
    return response.ok;
  }

  async start(): Promise<void> {
    this.process = new AssentProcess(['serve', this.service], { env: this.env, command: this.command });
    await this.process.until(`${this.service} was ready`, () => this.isReady());
  }

  async stop(signal?: NodeJS.Signals): Promise<number | null> {
    return this.process?.stop(signal);
  }
}

export interface ClusterOptions {
  /** Default: all. */
  services?: readonly ServiceName[];
  /** For all services, or by name. Default: 1. */
  replicas?: number | Partial<Record<ServiceName, number>>;
  /** 1, or 3 for a JetStream cluster. */
  natsNodes?: number;
  /** More of each NATS server's configuration, such as `{ max_payload: 524288 }`. */
  natsConfig?: object;
  /** Gives PostgreSQL a standby: see `pair`. */
  standby?: boolean;
  /** A running server to make a database on, for a test that has no need to stop PostgreSQL. */
  postgresUrl?: string;
  env?: Variables;
  /** What to run instead of this checkout's `assent`. */
  command?: string[];
}

async function natsNodesIn(folder: string, count: number, more?: object): Promise<EmbeddedNats[]> {
  const password = generateKey();
  const routePorts = await Promise.all(Array.from({ length: count }, freePort));
  const routes = routePorts.map((port) => `nats://127.0.0.1:${port}`);
  return Promise.all(
    routePorts.map(async (routePort, index) => {
      const nodeFolder = join(folder, `node-${index}`);
      mkdirSync(nodeFolder);
      const config = count > 1 ? { cluster: { name: 'assent', listen: `127.0.0.1:${routePort}`, routes } } : {};
      return new EmbeddedNats(nodeFolder, await freePort(), password, { ...config, ...more });
    }),
  );
}

type Database = EmbeddedPostgres | PostgresPair | ScratchDatabase;

async function databaseIn(folder: string, { standby, postgresUrl }: ClusterOptions): Promise<Database> {
  if (postgresUrl) return new ScratchDatabase(postgresUrl);
  return standby ? PostgresPair.in(folder) : new EmbeddedPostgres(folder, await freePort(), generateKey());
}

/** A throwaway installation in which PostgreSQL, NATS and every replica is a process that can be stopped by itself. */
export class Cluster {
  readonly replicas: Replica[] = [];

  private constructor(
    private readonly folder: string,
    private readonly database: Database,
    readonly nats: EmbeddedNats[],
    /** What every service is started with. */
    readonly env: Variables,
    private readonly command?: string[],
  ) {}

  /** All replicas start at the same moment, on an empty database. */
  static async start(options: ClusterOptions = {}): Promise<Cluster> {
    const { services = SERVICE_NAMES, replicas = 1, natsNodes = 1, natsConfig, env, command } = options;
    const folder = temporaryFolder();
    const postgres = await databaseIn(folder, options);
    const nats = await natsNodesIn(folder, natsNodes, natsConfig);
    const settings = {
      DATABASE_URL: postgres.url,
      NATS_URL: nats.map(({ url }) => url).join(),
      ASSENT_SIGNING_KEYS: generateKey(),
      ASSENT_ENCRYPTION_KEYS: generateKey(),
      ASSENT_STREAM_REPLICAS: String(natsNodes),
      ASSENT_WEBHOOK_ALLOWED_NETWORKS: '127.0.0.0/8',
      ...env,
    };
    const cluster = new Cluster(folder, postgres, nats, settings, command);

    const countOf = (name: ServiceName): number => (typeof replicas === 'number' ? replicas : (replicas[name] ?? 1));
    try {
      await Promise.all([postgres, ...nats].map((server) => server.start()));
      await Promise.all(services.flatMap((name) => Array.from({ length: countOf(name) }, () => cluster.add(name))));
    } catch (error) {
      await cluster.stop();
      throw error;
    }
    return cluster;
  }

  /** The primary, if there is a standby too. */
  get postgres(): EmbeddedPostgres {
    if (this.database instanceof ScratchDatabase) throw new Error('The cluster shares its PostgreSQL with others');
    return this.database instanceof PostgresPair ? this.database.primary : this.database;
  }

  get pair(): PostgresPair {
    if (this.database instanceof PostgresPair) return this.database;
    throw new Error('The cluster was started without a standby');
  }

  get endpoints(): Endpoints {
    return { url: this.replica('gateway').url, DATABASE_URL: this.database.url, NATS_URL: this.env.NATS_URL as string };
  }

  of(service: ServiceName): Replica[] {
    return this.replicas.filter((replica) => replica.service === service);
  }

  replica(service: ServiceName, index = 0): Replica {
    const replica = this.of(service)[index];
    if (!replica) throw new Error(`The cluster has no ${service} number ${index}`);
    return replica;
  }

  async add(service: ServiceName, env?: Variables): Promise<Replica> {
    const ports = { ASSENT_PORT: String(await freePort()), ASSENT_OPS_PORT: String(await freePort()) };
    const replica = new Replica(service, { ...this.env, ...ports, ...env }, this.command);
    this.replicas.push(replica);
    await replica.start();
    return replica;
  }

  async stopAll(service: ServiceName, signal?: NodeJS.Signals): Promise<void> {
    await Promise.all(this.of(service).map((replica) => replica.stop(signal)));
  }

  async startAll(service: ServiceName): Promise<void> {
    await Promise.all(this.of(service).map((replica) => replica.start()));
  }

  async stop(): Promise<void> {
    await Promise.all(this.replicas.map((replica) => replica.stop('SIGKILL')));
    await Promise.all([this.database, ...this.nats].map((server) => server.stop()));
    removeFolder(this.folder);
  }
}
