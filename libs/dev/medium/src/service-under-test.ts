import type { Bus } from '@assent/bus';
import type { ReplyOf, RequestContext, RequestOf, Subject } from '@assent/contracts';
import {
  Cluster,
  DEPLOYED_HEAP,
  type Replica,
  type ServiceName,
  type Variables,
  connectBus,
  runAssent,
  sharedPostgresUrl,
} from '@assent/test-stack';
import { afterAll, beforeAll } from '@jest/globals';
import { Client } from 'pg';
import { TestOrganization } from './test-organization';

export interface ServiceUnderTestOptions {
  /** Settings, beyond those that every service needs. */
  env?: Variables;
  /** Default: 1. */
  replicas?: number;
  /** The services that it calls, one replica of each. Organizations come from `consents-service`. */
  beside?: ServiceName[];
}

/** One built service in a process of its own, with the deployed heap, an empty database and a NATS to itself. */
export class ServiceUnderTest {
  /** For stopping a server, or adding a replica. */
  cluster!: Cluster;
  bus!: Bus;

  constructor(
    private readonly name: ServiceName,
    private readonly options: ServiceUnderTestOptions = {},
  ) {}

  async start(): Promise<this> {
    const { env, replicas = 1, beside = [] } = this.options;
    this.cluster = await Cluster.start({
      services: [this.name, ...beside],
      replicas: { [this.name]: replicas },
      postgresUrl: sharedPostgresUrl(),
      env: { ...DEPLOYED_HEAP, ...env },
    });
    this.bus = await connectBus(this.cluster.env.NATS_URL as string);
    return this;
  }

  async stop(): Promise<void> {
    await this.bus?.close();
    await this.cluster?.stop();
  }

  /** The first one. It can be stopped and started again, and its `process` has the log. */
  get replica(): Replica {
    return this.cluster.replica(this.name);
  }

  /** Rejects with the handler's own `AssentError`. Like the gateway, the caller must send valid input. */
  call<S extends Subject>(subject: S, request: RequestOf<S>, context?: RequestContext): Promise<ReplyOf<S>> {
    return this.bus.request(subject, request, context);
  }

  async newOrganization(): Promise<TestOrganization> {
    return new TestOrganization(this.bus, await this.call('assent.organizations.create', { name: 'Test' }));
  }

  /** For what no contract can show or do, such as what is on disk, or making a row old. */
  async sql<Row = Record<string, unknown>>(text: string, values: unknown[] = []): Promise<Row[]> {
    const client = new Client(this.cluster.env.DATABASE_URL);
    await client.connect();
    try {
      return (await client.query(text, values)).rows as Row[];
    } finally {
      await client.end();
    }
  }

  /** Runs the `assent` command with the service's settings. */
  assent(args: string[], input?: string): ReturnType<typeof runAssent> {
    return runAssent(args, { env: this.cluster.env, input });
  }

  /** In Prometheus's text format. */
  async metrics(): Promise<string> {
    return (await fetch(`${this.replica.operationsUrl}/metrics`)).text();
  }
}

/** Runs a service for all the tests of a file, or of a `describe`. */
export function serviceUnderTest(name: ServiceName, options?: ServiceUnderTestOptions): ServiceUnderTest {
  const service = new ServiceUnderTest(name, options);
  beforeAll(() => service.start());
  afterAll(() => service.stop());
  return service;
}
