// Compiles one project's `src` into `dist`, file by file. Types are checked separately, by `npm run typecheck`.
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { paths: aliases, ...configured } = readJson('tsconfig.base.json').compilerOptions;
// SWC would be quicker, but it exports by getters, which every call across files must go through. That slows every request.
const compilerOptions = {
  ...configured,
  module: 'commonjs',
  moduleResolution: 'node10',
  esModuleInterop: true,
  noEmit: false,
};
const project = process.argv[2];

/** `dist` mirrors the workspace, so an alias becomes a relative path and Node needs no resolver hook. */
function resolveAliases(code, source) {
  return code.replace(/require\(["'](@assent\/[\w-]+)["']\)/g, (_call, alias) => {
    if (!aliases[alias]) throw new Error(`${source} imports ${alias}, which tsconfig.base.json does not list`);
    return `require("./${relative(dirname(source), aliases[alias][0]).replace(/\.ts$/, '.js')}")`;
  });
}

const sources = readdirSync(join(project, 'src'), { recursive: true })
  .map((name) => join(project, 'src', name))
  .filter((source) => !source.endsWith('.spec.ts') && !statSync(source).isDirectory());

rmSync(join('dist', project), { recursive: true, force: true });
for (const source of sources) {
  const target = join('dist', source.replace(/\.ts$/, '.js'));
  mkdirSync(dirname(target), { recursive: true });
  if (!source.endsWith('.ts')) {
    copyFileSync(source, target);
    continue;
  }
  const code = ts.transpileModule(readFileSync(source, 'utf8'), { compilerOptions, fileName: source }).outputText;
  writeFileSync(target, resolveAliases(code, source));
  if (code.startsWith('#!')) chmodSync(target, 0o755);
}
