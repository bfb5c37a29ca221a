import { buildDigestLink } from '@assent/digest';
import {
  type Api,
  type AssentProcess,
  Cluster,
  type ServiceName,
  type Variables,
  eventWith,
  runAssent,
  send,
} from '@assent/test-stack';

export const linesOf = ({ stdout }: AssentProcess): string[] => stdout.split('\n').slice(0, -1);

/** A link made from a new digest secret, which withdraws a user's consent to the newsletter. */
export async function newDigestLink(api: Api, organizationUserId: string): Promise<{ url: string; secret: string }> {
  const { id, secret } = await api.ok<{ id: string; secret: string }>('POST', '/v1/secrets', { name: 'Mail' });
  const link = { baseUrl: api.url, key: api.credentials.public_key, secretId: id, secret, organizationUserId };
  return { secret, url: buildDigestLink({ ...link, event: eventWith({ newsletter: false }) }) };
}

export const statusOf = async ({ url }: { url: string }): Promise<number> => (await send('GET', url)).status;

/** Restarts a cluster's services with other settings, and remembers all that they logged and all keys that they had. */
export class Operator {
  private readonly retired: AssentProcess[] = [];
  private readonly settings: Variables[] = [];

  private constructor(readonly cluster: Cluster) {}

  static async start(): Promise<Operator> {
    return new Operator(await Cluster.start({ env: { ASSENT_LOG_LEVEL: 'debug', ASSENT_MAIL_OUTBOX: 'true' } }));
  }

  async restart(services: ServiceName[], env: Variables = {}): Promise<void> {
    this.settings.push(env);
    await Promise.all(
      services.map(async (service) => {
        const replica = this.cluster.replica(service);
        await replica.stop();
        this.retired.push(replica.process);
        Object.assign(replica.env, env);
        await replica.start();
      }),
    );
  }

  /** What a further replica says as it refuses to start. */
  async refusalOf(service: ServiceName, env: Variables): Promise<string> {
    const { code, stderr } = await runAssent(['serve', service], {
      env: { ...this.cluster.replica(service).env, ASSENT_PORT: '0', ASSENT_OPS_PORT: undefined, ...env },
    });
    expect(code).toBe(1);
    return stderr;
  }

  /** Stops every service. Each line that any has logged must be JSON, with no key, no password and none of `values`. */
  async expectDiscreetLogs(values: string[]): Promise<void> {
    const { replicas, env, endpoints } = this.cluster;
    await Promise.all(replicas.map((replica) => replica.stop()));
    const processes = [...this.retired, ...replicas.map((replica) => replica.process)];
    const lines = processes.flatMap(linesOf);
    expect(processes.map(({ stderr }) => stderr).join('')).toBe('');
    for (const line of lines)
      expect(Object.keys(JSON.parse(line))).toEqual(expect.arrayContaining(['level', 'time', 'service', 'msg']));

    const keys = [env, ...this.settings]
      .flatMap((each) => [each.ASSENT_SIGNING_KEYS, each.ASSENT_ENCRYPTION_KEYS])
      .flatMap((list) => list?.split(',') ?? []);
    const passwords = [endpoints.DATABASE_URL, endpoints.NATS_URL].map((url) => new URL(url).password);
    const confidential = [...values, ...keys, ...passwords];
    expect(lines.filter((line) => confidential.some((value) => line.includes(value)))).toEqual([]);
  }
}
