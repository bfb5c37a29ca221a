// Writes the type declarations of the libraries that package.json exports into `dist/types`.
import { readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const OUTPUT = resolve('dist/types');

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { compilerOptions } = readJson('tsconfig.base.json');
const entries = Object.values(readJson('package.json').exports).flatMap(
  ({ types }) => types?.replace('./dist/types', 'libs').replace('.d.ts', '.ts') ?? [],
);

/** Those who install the package do not have the workspace's aliases. */
function resolveAliases(text, target) {
  return text.replace(/(?<=(?:from |import\()['"])@assent\/[\w-]+/g, (alias) => {
    const declaration = join(OUTPUT, relative('libs', compilerOptions.paths[alias][0]));
    return `./${relative(dirname(target), declaration).replace(/\.ts$/, '')}`;
  });
}

const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...compilerOptions,
    lib: [...compilerOptions.lib, 'DOM'],
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    baseUrl: '.',
    rootDir: 'libs',
    outDir: OUTPUT,
  },
  process.cwd(),
);

rmSync(OUTPUT, { recursive: true, force: true });
const host = ts.createCompilerHost(options);
const write = (target, text) => host.writeFile(target, resolveAliases(text, target));
const { diagnostics } = ts.createProgram(entries, options, host).emit(undefined, write);
if (diagnostics.length > 0) {
  console.error(ts.formatDiagnostics(diagnostics, host));
  process.exit(1);
}
