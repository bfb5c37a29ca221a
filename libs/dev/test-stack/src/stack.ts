import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Credentials } from '@assent/contracts';
import { DataFolder } from '@assent/embedded';
import { AssentProcess, type ProcessOptions } from './assent-process';

/** How to reach a running Assent, and what is behind it. */
export interface Endpoints {
  url: string;
  DATABASE_URL: string;
  NATS_URL: string;
}

export function temporaryFolder(): string {
  return mkdtempSync(join(tmpdir(), 'assent-'));
}

export function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** `assent start` on a free port. Unless it is given a data folder, it makes one and removes it when it stops. */
export class Stack {
  private constructor(
    readonly process: AssentProcess,
    readonly endpoints: Endpoints,
    readonly folder: DataFolder,
    private readonly isThrowaway: boolean,
  ) {}

  static async start({ dataDir, ...options }: ProcessOptions & { dataDir?: string } = {}): Promise<Stack> {
    const folder = new DataFolder(dataDir ?? temporaryFolder());
    const process = new AssentProcess(['start', '--port', '0', '--data-dir', folder.path], options);
    const url = await process.until('it was running', () => /running at (\S+)/.exec(process.stdout)?.[1]);
    const connections = folder.read('running.json') as Omit<Endpoints, 'url'>;
    return new Stack(process, { url, ...connections }, folder, dataDir === undefined);
  }

  get credentials(): Credentials {
    return this.folder.read('credentials.json') as Credentials;
  }

  async stop(signal?: NodeJS.Signals): Promise<number | null> {
    const code = await this.process.stop(signal);
    if (this.isThrowaway) removeFolder(this.folder.path);
    return code;
  }
}
