import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';
import { waitFor } from './wait-for';

export const ASSENT_BIN = join(PACKAGE_ROOT, 'dist/apps/cli/src/main.js');

/** Output is kept for assertions and failure messages, but a long run must not fill memory with it. */
const KEPT_OUTPUT = 4_000_000;

export type Variables = Record<string, string | undefined>;

export interface ProcessOptions {
  env?: Variables;
  cwd?: string;
  input?: string | Buffer;
  /** What to run instead of this checkout's `assent`. */
  command?: string[];
}

/** The built `assent` command as a child process. The developer's own settings do not reach it. */
export class AssentProcess {
  stdout = '';
  stderr = '';
  /** The exit code, or `null` after a fatal signal. */
  readonly exited: Promise<number | null>;
  hasExited = false;
  private readonly child: ChildProcess;

  constructor(args: string[], { env, cwd, input, command = [process.execPath, ASSENT_BIN] }: ProcessOptions = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(ASSENT_|NATS_|DATABASE_URL$)/.test(name));
    const [program = '', ...before] = command;
    this.child = spawn(program, [...before, ...args], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
    this.child.stdin?.on('error', () => undefined).end(input);
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream]?.setEncoding('utf8').on('data', (text: string) => {
        this[stream] =
          this[stream].length > 2 * KEPT_OUTPUT ? this[stream].slice(-KEPT_OUTPUT) + text : this[stream] + text;
      });
    }

    const killOnExit = (): boolean => this.child.kill('SIGKILL');
    process.setMaxListeners(0).once('exit', killOnExit);
    this.exited = new Promise((resolve) => {
      this.child.once('error', (error) => (this.stderr += error.message));
      this.child.once('close', (code) => {
        process.off('exit', killOnExit);
        this.hasExited = true;
        resolve(code);
      });
    });
  }

  get pid(): number {
    return this.child.pid ?? -1;
  }

  /** Waits for `check`, but fails at once, with the output, if the process ends first. */
  async until<T>(what: string, check: () => T | Promise<T>): Promise<NonNullable<T>> {
    const result = await waitFor(what, async () => this.hasExited || (await check()), 120_000);
    if (this.hasExited)
      throw new Error(`assent ended before ${what}:\n${this.stdout.slice(-2000)}${this.stderr.slice(-2000)}`);
    return result as NonNullable<T>;
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.signal(signal);
    return this.exited;
  }
}

/** Runs a command to its end. */
export async function runAssent(
  args: string[],
  options?: ProcessOptions,
): Promise<{ code: number | null; stdout: string; stderr: string }> {
  const run = new AssentProcess(args, options);
  const code = await run.exited;
  return { code, stdout: run.stdout, stderr: run.stderr };
}
