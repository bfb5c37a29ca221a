import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import { send } from '@assent/test-stack';
import { folderWith, run } from './shell';
import type { Probe, Workload } from './workload';

/** What a container has to itself, its ports and its files, as free loopback ports and a folder. */
export class Sandbox {
  private constructor(
    readonly workload: Workload,
    readonly root: string,
    private readonly ports: Map<number, number>,
  ) {}

  static async for(workload: Workload): Promise<Sandbox> {
    const { env, args, addresses, files } = workload;
    const listening = [
      ...Object.values(addresses),
      ...[env.ASSENT_PORT, env.ASSENT_OPS_PORT, ...args.map((arg) => /port=(\d+)$/.exec(arg)?.[1])].filter(Boolean),
    ];
    const ports = new Map<number, number>();
    for (const port of listening) ports.set(Number(port), await freePort());
    return new Sandbox(workload, folderWith(files), ports);
  }

  port(inContainer: number): number {
    const port = this.ports.get(inContainer);
    if (!port) throw new Error(`Nothing in ${this.workload.name} listens on port ${inContainer}`);
    return port;
  }

  /** Moves a value that is a listening address, a port or a path into the sandbox. */
  place(name: string, value: string): string {
    if (value === '0.0.0.0') return '127.0.0.1';
    if (/port$/i.test(name)) return String(this.port(Number(value)));
    return value.replace(/(?<=^|=)\/.*/, (path) => join(this.root, path));
  }

  async isHealthy(): Promise<boolean> {
    return (await Promise.all(this.workload.probes.map((probe) => this.passes(probe)))).every(Boolean);
  }

  private async passes(probe: Probe): Promise<boolean> {
    if ('path' in probe) {
      return (await send('GET', `http://127.0.0.1:${this.port(probe.port)}${probe.path}`)).status === 200;
    }
    const command = probe.command.map((part) =>
      part.replace(/(?<=127\.0\.0\.1:)\d+/, (port) => String(this.port(Number(port)))),
    );
    return run(command).then(() => true);
  }
}
