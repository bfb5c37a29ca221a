import { ASSENT_BIN, Api, AssentProcess } from '@assent/test-stack';
import { Sandbox } from './sandbox';
import { startServer } from './servers';
import { run, stoppedAtEnd } from './shell';
import { type Workload, runsAssent } from './workload';

export interface RehearsalOptions {
  /** By `host:port`, the loopback address of each server that the deployment does not run itself. */
  external?: Record<string, string>;
  /** The image's entry point, environment and working folder. Default: this checkout's `assent`. */
  image?: { command: string[]; env?: Record<string, string>; cwd?: string };
}

/** A deployment's containers as processes. Only hosts, ports and file paths differ from what they would be given. */
export class Rehearsal {
  private readonly services: AssentProcess[] = [];

  private constructor(
    private readonly sandboxes: Sandbox[],
    private readonly options: RehearsalOptions,
  ) {}

  static async start(workloads: Workload[], options: RehearsalOptions = {}): Promise<Rehearsal> {
    const sandboxes = await Promise.all(workloads.map((workload) => Sandbox.for(workload)));
    const rehearsal = new Rehearsal(sandboxes, options);

    await Promise.all(sandboxes.filter(({ workload }) => !runsAssent(workload)).map(startServer));
    await rehearsal.exec('migrate', rehearsal.sandbox('migrate').workload.args);
    const services = sandboxes.filter(({ workload }) => runsAssent(workload) && workload.name !== 'migrate');
    await Promise.all(services.map((sandbox) => rehearsal.serve(sandbox)));
    return rehearsal;
  }

  /** The way in that the docs give: `assent org create` in the consents service's container. */
  async newOrganization(): Promise<Api> {
    const credentials = JSON.parse(await this.exec('consents-service', ['org', 'create', 'Acme']));
    const gateway = this.sandbox('gateway');
    const [port = 0] = Object.values(gateway.workload.addresses);
    return Api.logIn(`http://127.0.0.1:${gateway.port(port)}`, credentials);
  }

  /** Gives the exit codes that the services stopped with. */
  async terminate(): Promise<(number | null)[]> {
    return [...new Set(await Promise.all(this.services.map((service) => service.stop('SIGTERM'))))];
  }

  private sandbox(name: string): Sandbox {
    const sandbox = this.sandboxes.find(({ workload }) => workload.name === name);
    if (!sandbox) throw new Error(`The deployment has no ${name}`);
    return sandbox;
  }

  private exec(name: string, args: string[]): Promise<string> {
    const { command, ...options } = this.launch(this.sandbox(name));
    return run([...command, ...args], options);
  }

  private async serve(sandbox: Sandbox): Promise<void> {
    const { name, args, env, addresses } = sandbox.workload;
    // On loopback either would work here, and neither could be reached from outside a container.
    expect(env.ASSENT_OPS_HOST).toBe('0.0.0.0');
    if (Object.keys(addresses).length > 0) expect(env.ASSENT_HOST).toBe('0.0.0.0');

    const service = stoppedAtEnd(new AssentProcess(args, this.launch(sandbox)));
    this.services.push(service);
    await service.until(`${name} had started`, () => service.stdout.includes('"Started"'));
    await service.until(`${name} passed its probes`, () => sandbox.isHealthy());
  }

  private launch(sandbox: Sandbox) {
    const { image = { command: [process.execPath, ASSENT_BIN] } } = this.options;
    const env = Object.entries(sandbox.workload.env).map(([name, value]) => {
      const placed = sandbox.place(name, value);
      return [name, /^(DATABASE|NATS)_URL$/.test(name) ? this.route(placed) : placed];
    });
    return { ...image, env: { ...image.env, ...Object.fromEntries(env) } };
  }

  /** Points URLs at the loopback port behind their address. An address that nothing answers to is an error. */
  private route(urls: string): string {
    const routed = urls.split(',').map((text) => {
      const url = new URL(text);
      const server = this.sandboxes.find(({ workload }) => url.host in workload.addresses);
      const address = server
        ? `127.0.0.1:${server.port(server.workload.addresses[url.host] ?? 0)}`
        : this.options.external?.[url.host];
      if (!address) throw new Error(`Nothing answers to ${url.host}`);
      return text.replace(url.host, address);
    });
    return routed.join();
  }
}
