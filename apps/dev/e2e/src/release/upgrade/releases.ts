import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { basename, join } from 'node:path';
import { PACKAGE_ROOT, removeFolder, waitFor } from '@assent/test-stack';
import { run } from '../support/shell';

/** What today's code must be able to follow: one commit a line, oldest first. */
// prettier-ignore
export const RELEASES = [
  '4f05ade',
  'e4af30f',
];

/** Whether a release has all that another brought. */
export const isAtLeast = (commit: string, other: string) => RELEASES.indexOf(commit) >= RELEASES.indexOf(other);

/** Enough to install a release's dependencies, and to build it. */
export const BUILD_TIMEOUT_MS = 600_000;

/** A built checkout. */
export class Version {
  constructor(readonly root: string) {}

  read(file: string): string {
    return readFileSync(join(this.root, file), 'utf8');
  }

  /** A page of its manual, in whichever folder. */
  page(name: string): string {
    const pages = readdirSync(join(this.root, 'docs'), { recursive: true, encoding: 'utf8' });
    return this.read(`docs/${pages.find((path) => basename(path) === name)}`);
  }

  get manifest() {
    return JSON.parse(this.read('package.json'));
  }

  get command(): string[] {
    return [process.execPath, join(this.root, this.manifest.bin.assent)];
  }

  assent(args: string[], env = {}): Promise<string> {
    return run([...this.command, ...args], { env });
  }
}

export const today = new Version(PACKAGE_ROOT);

/** A commit never changes, so its build is kept for later runs. Outside the checkout, it cannot borrow today's packages. */
const BUILDS = join(tmpdir(), `assent-releases-${userInfo().username}`);

const packagesOf = async (commit: string) =>
  JSON.parse(await run(['git', 'show', `${commit}:package-lock.json`])).packages;

/** The next release, if it was installed with all the packages of this one, in the same versions. */
async function lenderOfPackages(commit: string): Promise<string | undefined> {
  const next = RELEASES[RELEASES.indexOf(commit) + 1];
  if (!next) return undefined;
  const [needed, present] = await Promise.all([commit, next].map(packagesOf));
  // The metrics library only loads this one, and the tracing SDK needs another version of it.
  const unused = ['', 'node_modules/@opentelemetry/api'];
  const isPresent = (path: string) => unused.includes(path) || present[path]?.version === needed[path].version;
  return Object.keys(needed).every(isPresent) ? next : undefined;
}

async function build(commit: string, root: string) {
  removeFolder(root);
  mkdirSync(root);
  await run(['git', 'archive', `--output=${root}/release.tar`, commit]).catch((cause) => {
    throw new Error(`This clone lacks the release ${commit}. If it is shallow: git fetch --unshallow`, { cause });
  });
  await run(['tar', '-xf', 'release.tar'], { cwd: root });

  const lender = await lenderOfPackages(commit);
  if (lender) symlinkSync(join((await buildRelease(lender)).root, 'node_modules'), join(root, 'node_modules'));
  else await run(['npm', 'ci', '--include=dev', '--ignore-scripts'], { cwd: root });
  await run(['npm', 'run', 'build'], { cwd: root });
}

/** Takes a lock file, or throws. Test files run side by side, and one that was killed leaves its lock behind. */
function takeLock(file: string): true {
  try {
    process.kill(Number(readFileSync(file, 'utf8')), 0);
  } catch (error) {
    if (error.code === 'ESRCH') removeFolder(file);
  }
  writeFileSync(file, String(process.pid), { flag: 'wx' });
  return true;
}

/** Builds a release from git's history, with the very dependencies that it was released with. */
export async function buildRelease(commit: string): Promise<Version> {
  const root = join(BUILDS, commit);
  const [lock, stamp] = [`${root}.lock`, join(root, '.built')];
  mkdirSync(BUILDS, { recursive: true });
  if (statSync(BUILDS).uid !== userInfo().uid) throw new Error(`${BUILDS} belongs to somebody else. Remove it.`);
  await waitFor(`another test's build of ${commit}`, () => takeLock(lock), BUILD_TIMEOUT_MS);
  try {
    if (!existsSync(stamp)) await build(commit, root);
    writeFileSync(stamp, '');
  } finally {
    removeFolder(lock);
  }
  return new Version(root);
}
