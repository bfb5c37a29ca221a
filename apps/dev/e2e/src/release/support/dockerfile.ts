import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { PACKAGE_ROOT } from '@assent/test-stack';
import { folderWith, run } from './shell';

/** A build stage, with a folder for its file system. The base image's part is played by this machine's Node. */
export interface Stage {
  root: string;
  cwd: string;
  env: Record<string, string>;
  user?: string;
  entrypoint: string[];
}

const linesOf = (file: string): string[] =>
  readFileSync(join(PACKAGE_ROOT, file), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'));

/** Whether .dockerignore lets a path into the build. The last pattern that fits it, or a folder above it, decides. */
export function isInContext(path: string): boolean {
  const fits = (pattern: string): boolean => {
    const source = pattern.replace(/\*\*\/|\*|\./g, (part) => ({ '**/': '(.*/)?', '*': '[^/]*' })[part] ?? '\\.');
    return new RegExp(`^${source}(/|$)`).test(path);
  };
  return (
    linesOf('.dockerignore')
      .findLast((line) => fits(line.replace(/^!/, '')))
      ?.startsWith('!') ?? true
  );
}

function copy(stage: Stage, words: string[], stages: Map<string, Stage>): void {
  const from = words[0]?.startsWith('--from=') ? stages.get(words.shift()?.slice('--from='.length) ?? '') : undefined;
  const target = join(stage.cwd, words.pop() ?? '');
  const filter = (path: string): boolean =>
    !!from || path === PACKAGE_ROOT || isInContext(relative(PACKAGE_ROOT, path));
  for (const word of words) {
    const source = resolve(join(from?.root ?? PACKAGE_ROOT, word));
    const destination = statSync(source).isDirectory() ? target : join(target, basename(source));
    cpSync(source, destination, { recursive: true, verbatimSymlinks: true, filter });
  }
}

function setVariable(stage: Stage, assignment: string): void {
  const [name = '', value = ''] = assignment.split('=');
  stage.env[name] = value
    .replace(/^\//, `${stage.root}/`)
    .replace(/\$(\w+)/g, (_text, other: string) => stage.env[other] ?? process.env[other] ?? '');
}

/** Carries out deploy/Dockerfile without Docker, and gives its last stage. An instruction that it cannot play throws. */
export async function replayDockerfile(): Promise<Stage> {
  const stages = new Map<string, Stage>();
  let stage!: Stage;
  for (const line of linesOf('deploy/Dockerfile')) {
    const [instruction, ...words] = line.split(' ');
    const rest = words.join(' ');
    switch (instruction) {
      case 'FROM': {
        const root = folderWith();
        stages.set(words[2] ?? '', (stage = { root, cwd: root, env: {}, entrypoint: [] }));
        break;
      }
      case 'WORKDIR':
        mkdirSync((stage.cwd = join(stage.root, rest)), { recursive: true });
        break;
      case 'COPY':
        copy(stage, words, stages);
        break;
      case 'RUN':
        if (/\s\//.test(rest)) throw new Error(`An absolute path would lead out of the stage's folder: ${line}`);
        await run(['sh', '-c', rest], stage);
        break;
      case 'ENV':
        for (const assignment of words) setVariable(stage, assignment);
        break;
      case 'USER':
        stage.user = rest;
        break;
      case 'ENTRYPOINT':
        stage.entrypoint = JSON.parse(rest);
        break;
      case 'EXPOSE':
      case 'CMD':
        break;
      default:
        throw new Error(`Cannot replay: ${line}`);
    }
  }
  return stage;
}
