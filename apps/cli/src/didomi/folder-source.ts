import { createReadStream, existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Complain, type Page, type Source, type SourceUser, linesOf } from '@assent/consents-service';
import { AssentError, SetupError, errorCode } from '@assent/errors';
import { DEFAULT_REGULATION, FILE_TYPES, MAX_PROOF_CHARACTERS } from '@assent/event-schema';
import { isRecord, readJson } from '@assent/validation';

const DATA_FILE = /\.(nd)?jsonl?(\.gz)?$/i;
const DONE_MARK = '_SUCCESS';
const MAX_LINE_CHARACTERS = 32_000_000;
const PAGE = { users: 100, characters: 2_000_000 };

interface Position {
  file: string;
  line: number;
  /** How many files came before. If that has changed, one has been added there. */
  index: number;
}

/** No sample of a line is public, so each likely form is taken. */
export function usersInLine(json: unknown): SourceUser[] {
  if (Array.isArray(json)) return json.flatMap(usersInLine);
  if (!isRecord(json)) throw new AssentError('BadRequest', 'It is not a JSON object.');
  if (Array.isArray(json.data)) return json.data.flatMap(usersInLine);

  const { events: inside, ...user } = isRecord(json.user) ? json.user : json;
  const events = json.events ?? inside ?? [];
  if ((user.id ?? user.organization_user_id ?? undefined) === undefined)
    throw new AssentError('BadRequest', 'It names no user.');
  if (!Array.isArray(events) || !events.every(isRecord))
    throw new AssentError('BadRequest', 'Its events are not a list.');
  // An event by itself has its choices beside its user, and tells nothing of their status.
  const isEvent = isRecord(json.user) && json.consents !== undefined && json.events === undefined;
  const regulation = typeof user.regulation === 'string' ? user.regulation : DEFAULT_REGULATION;
  return [{ user, regulation, events: isEvent ? [json] : events }];
}

/** Didomi's batch export: a folder for each day, with gzipped files of one user a line. */
export class FolderSource implements Source {
  /** Oldest day first, since a day's folder is named by its date. */
  private readonly files: string[] = [];
  private readonly others = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly complain: Complain,
  ) {
    let names: string[];
    try {
      names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    } catch (error) {
      throw new SetupError(`Cannot read the folder ${folder} (${errorCode(error)}).`);
    }
    const dayOf = (name: string): string => /date=([\d-]+)/.exec(name)?.[1] ?? '';
    const unfinished = new Set<string>();
    for (const name of names.sort().sort((a, b) => dayOf(a).localeCompare(dayOf(b)))) {
      if (!DATA_FILE.test(name) || basename(name).startsWith('.')) this.others.set(basename(name), name);
      else if (this.isFinished(name)) this.files.push(name);
      else unfinished.add(dirname(join(folder, name)));
    }
    for (const path of unfinished)
      complain(path, `It has no ${DONE_MARK} file, so it may be incomplete, and was not read.`);
    if (this.files.length === 0)
      throw new SetupError(`${folder} holds no finished export: *.json.gz files beside ${DONE_MARK}.`);
  }

  async *pages(from?: object): AsyncGenerator<Page> {
    const saved = from as Position | undefined;
    const start = saved && this.files[saved.index] === saved.file ? saved : { index: 0, line: 0 };
    for (const [index, file] of this.files.entries()) {
      if (index < start.index) continue;
      for await (const [users, line] of this.read(file, index === start.index ? start.line : 0, this.complain))
        yield { users, next: { file, line, index } satisfies Position };
    }
  }

  /** Days may overlap, so they are read from the last one back. */
  async *statuses(): AsyncGenerator<SourceUser[]> {
    const seen = new Set<string>();
    const isLatest = ({ user, regulation }: SourceUser): boolean =>
      isRecord(user.consents) &&
      seen.size < seen.add(`${regulation} ${String(user.id ?? user.organization_user_id)}`).size;
    for (const file of [...this.files].reverse()) {
      for await (const [users] of this.read(file, 0, () => undefined)) yield users.filter(isLatest);
    }
  }

  /** The layout of exported proofs is not public. A file that is named by the proof's ID is found anywhere. */
  proof(id: string): Promise<string | undefined> {
    const name = this.others.get(id);
    const extension = extname(id).slice(1).toLowerCase().replace('jpeg', 'jpg');
    const [mediaType] = [...FILE_TYPES].find(([, type]) => type.extension === extension) ?? [];
    const path = join(this.folder, name ?? '');
    const isThere = name && mediaType && statSync(path).isFile() && statSync(path).size <= MAX_PROOF_CHARACTERS;
    return Promise.resolve(isThere ? `data:${mediaType};base64,${readFileSync(path, 'base64')}` : undefined);
  }

  /** The mark is beside the files, or one folder up. */
  private isFinished(name: string): boolean {
    return ['..', '../..'].some((up) => existsSync(resolve(this.folder, name, up, DONE_MARK)));
  }

  private async *read(file: string, afterLine: number, complain: Complain): AsyncGenerator<[SourceUser[], number]> {
    const bytes = createReadStream(join(this.folder, file));
    const text = /\.gz$/i.test(file) ? pipeline(bytes, createGunzip(), () => undefined) : bytes;
    let [users, characters, last]: [SourceUser[], number, number] = [[], 0, afterLine];
    try {
      for await (const line of linesOf(text.setEncoding('utf8'), MAX_LINE_CHARACTERS)) {
        if (line.number <= afterLine) continue;
        [characters, last] = [characters + line.text.length, line.number];
        try {
          users.push(...usersInLine(readJson(line.text.trim(), 'It')));
        } catch (error) {
          complain(`${file}, line ${line.number}`, error);
        }
        if (users.length < PAGE.users && characters < PAGE.characters) continue;
        yield [users, last];
        [users, characters] = [[], 0];
      }
    } catch (error) {
      complain(`${file}, after line ${last}`, error);
    }
    yield [users, last];
  }
}
