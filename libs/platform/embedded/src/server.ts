import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '@assent/errors';
import { fingerprintOf } from './data-folder';

const START_TIMEOUT_MS = 120_000;
const START_ATTEMPTS = 5;
const STOP_TIMEOUT_MS = 30_000;

export interface Launch {
  command: string;
  args: string[];
  options?: SpawnOptions;
}

/** The number that a file starts with, or 0. */
export function pidIn(file: string): number {
  return existsSync(file) ? parseInt(readFileSync(file, 'utf8')) || 0 : 0;
}

/** What a process was started with. Empty once it has ended. */
export function commandLineOf(pid: number): string {
  if (process.platform !== 'linux')
    return spawnSync('ps', ['-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

/** A server that runs as a child process on loopback, with its files in `folder`. It can be stopped and started again. */
export abstract class EmbeddedServer {
  /** Called if the server ends when nobody asked it to. */
  onCrash?: () => void;
  abstract readonly url: string;
  private child?: ChildProcess;

  protected constructor(
    readonly name: string,
    protected readonly folder: string,
  ) {}

  get logFile(): string {
    return join(this.folder, `${this.name}.log`);
  }

  /** Must be in the server's command line. It is how a leftover is told from a stranger that got the same process ID. */
  get marker(): string {
    return `assent-${this.name}-${fingerprintOf(this.folder)}`;
  }

  protected abstract prepare(): Launch | Promise<Launch>;
  protected abstract isReady(): Promise<boolean>;

  async start(): Promise<void> {
    await this.stopLeftover();
    const deadline = Date.now() + START_TIMEOUT_MS;
    // The workers of a server that was killed hold on to its memory for a moment, and a new one exits meanwhile.
    for (let attempt = 1; attempt <= START_ATTEMPTS && Date.now() < deadline; attempt++) {
      const child = this.spawn(await this.prepare());
      for (; this.child === child && Date.now() < deadline; await sleep(50)) {
        if (await this.isReady()) return void child.once('exit', () => !child.killed && this.onCrash?.());
      }
      if (child.killed) break;
      await sleep(attempt * 200);
    }
    await this.stop();
    const lastLines = readFileSync(this.logFile, 'utf8').trim().split('\n').slice(-5).join('\n');
    throw new SetupError(`The embedded ${this.name} did not start. ${this.logFile} ends:\n${lastLines}`);
  }

  /** SIGINT is a clean, quick stop for both PostgreSQL and NATS. */
  async stop(signal: NodeJS.Signals = 'SIGINT'): Promise<void> {
    const { child } = this;
    if (!child) return;
    const exited = once(child, 'exit');
    child.kill(signal);
    const timer = setTimeout(() => child.kill('SIGKILL'), STOP_TIMEOUT_MS);
    await exited;
    clearTimeout(timer);
  }

  private get pidFile(): string {
    return join(this.folder, `${this.name}.pid`);
  }

  private spawn({ command, args, options }: Launch): ChildProcess {
    // In a process group of its own, so that Ctrl-C does not stop it before the services have finished their work.
    const log = openSync(this.logFile, 'a', 0o600);
    const child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', log, log] });
    closeSync(log);
    child.once('error', () => undefined);
    if (child.pid === undefined) throw new SetupError(`Cannot run ${command}.`);
    writeFileSync(this.pidFile, String(child.pid));

    // The pipe closes when this process ends, however it ends, and then the watchdog stops the server.
    const script = 'read line; kill -INT "$1"';
    const watchdog = spawn('sh', ['-c', script, 'sh', String(child.pid)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    child.once('exit', () => {
      watchdog.kill('SIGKILL');
      rmSync(this.pidFile, { force: true });
      this.child = undefined;
    });
    return (this.child = child);
  }

  private async stopLeftover(): Promise<void> {
    const pid = pidIn(this.pidFile);
    const isRunning = (): boolean => pid > 0 && commandLineOf(pid).includes(this.marker);
    for (const deadline = Date.now() + STOP_TIMEOUT_MS; isRunning(); await sleep(100)) {
      try {
        process.kill(pid, Date.now() < deadline ? 'SIGINT' : 'SIGKILL');
      } catch {
        return;
      }
    }
  }
}
