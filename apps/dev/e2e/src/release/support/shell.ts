import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT, type ProcessOptions, removeFolder, runAssent, temporaryFolder } from '@assent/test-stack';

const cleanUps: (() => unknown)[] = [];
afterAll(async () => {
  while (cleanUps.length > 0) await cleanUps.pop()?.();
});

/** Stops something when the file's last test has ended. */
export function stoppedAtEnd<T extends { stop(): unknown }>(thing: T): T {
  cleanUps.push(() => thing.stop());
  return thing;
}

/** A folder outside the checkout that holds these files, and lasts until the file's last test has ended. */
export function folderWith(files: Record<string, string> = {}): string {
  const folder = temporaryFolder();
  cleanUps.push(() => removeFolder(folder));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** What `npm run` adds to the environment points back at this checkout. The rest holds the user's own npm settings. */
const OUTSIDE_CHECKOUT = {
  PATH: process.env.PATH?.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
  npm_config_local_prefix: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};

export const hasProgram = (name: string): boolean => spawnSync('which', [name]).status === 0;

/** Gives a program's output, and throws unless it succeeds. */
export async function run(command: string[], { env, cwd = PACKAGE_ROOT }: ProcessOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await runAssent([], { command, cwd, env: { ...OUTSIDE_CHECKOUT, ...env } });
  if (code !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout.slice(-4000)}${stderr.slice(-4000)}`);
  return stdout;
}

/** Checks TypeScript files as a strict project that resolves modules as Node does. Gives the errors. */
export async function typeErrors(cwd: string, files: string[], ...flags: string[]): Promise<string> {
  const command = [process.execPath, require.resolve('typescript/bin/tsc'), '--noEmit', '--strict'];
  const options = ['--module', 'node16', '--moduleResolution', 'node16', ...flags];
  const { stdout, stderr } = await runAssent([...options, ...files], { command, cwd });
  return stdout + stderr;
}

/** As the docs have an operator make them. */
export async function generatedSecrets(): Promise<Record<string, string>> {
  const lines = (await run(['sh', 'deploy/generate-secrets.sh'])).trim().split('\n');
  return Object.fromEntries(lines.map((line) => line.split('=')));
}
