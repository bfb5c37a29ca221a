// Installs and builds only when something changed, so that `npm start` and `npm test` work alone in a fresh clone.
// It runs before anything is installed and can therefore import only from Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_STAMP = 'dist/.sources';

function run(title, args) {
  console.log(`${title}...`);
  const { status, stdout, stderr } = spawnSync('npm', args, { encoding: 'utf8', maxBuffer: Infinity });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n"npm ${args.join(' ')}" failed.`);
  process.exit(1);
}

function* filesUnder(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === 'node_modules' || entry.name.endsWith('.spec.ts')) continue;
    if (entry.isDirectory()) yield* filesUnder(join(folder, entry.name));
    else yield join(folder, entry.name);
  }
}

function sourcesHash() {
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', 'tsconfig.base.json', ...filesUnder('apps'), ...filesUnder('libs')]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

const modifiedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync('node_modules/nx') || modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  run('Installing dependencies (about a minute, once)', ['ci', '--include=dev', '--ignore-scripts']);
}

const hash = sourcesHash();
if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== hash) {
  run('Building', ['run', 'build']);
  writeFileSync(BUILD_STAMP, hash);
}
