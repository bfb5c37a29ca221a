import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  type Complain,
  type Counts,
  type Source,
  type SourceUser,
  type Transfer,
  UserCopy,
  choicesHere,
  choicesIn,
  differences,
  hashOf,
  nameOfUser,
  withoutErased,
} from '@assent/consents-service';
import { DataFolder } from '@assent/embedded';
import { SetupError, errorMessage } from '@assent/errors';
import { isHttpUrl } from '@assent/validation';
import { Progress, printable } from '../transfer/progress';
import { type TransferOptions, withImport } from '../transfer/with-transfer';
import { ApiSource } from './api-source';
import { DidomiClient } from './client';
import { CatalogueCopy } from './copy-catalogue';
import { FolderSource } from './folder-source';

export interface DidomiOptions extends TransferOptions {
  url?: string;
  key?: string;
  secret?: string;
  sourceOrganization?: string;
  regulation?: string[];
  folder?: string;
  restart?: boolean;
}

/** What a run leaves for the next, after each page. It holds no secret. */
interface Bookmark {
  next: object;
  counts: Counts;
  problems: number;
}

async function differencesOf(transfer: Transfer, listed: SourceUser): Promise<string[]> {
  const here = await choicesHere(transfer, listed);
  return here ? differences(choicesIn(listed.user.consents), here) : ['is missing here'];
}

class Move {
  counts: Counts = { users: 0, stored: 0, present: 0, proofs: 0, partial: 0, from_status: 0 };
  problems = 0;
  readonly progress = new Progress(0);
  private readonly folder: DataFolder;
  private readonly bookmarkName: string;

  constructor(
    private readonly transfer: Transfer,
    private readonly options: DidomiOptions,
  ) {
    const { url, folder, sourceOrganization, regulation, dataDir } = options;
    const what = [transfer.organizationId, url ?? resolve(folder ?? ''), sourceOrganization, regulation];
    this.bookmarkName = `didomi-${hashOf(what).slice(0, 12)}.json`;
    this.folder = new DataFolder(dataDir);
    try {
      mkdirSync(this.folder.path, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new SetupError(
        `Cannot keep the progress in ${dataDir} (${errorMessage(error)}). Choose another --data-dir.`,
      );
    }
  }

  private readonly say = (text: string): void => this.progress.say(text);

  private readonly complain: Complain = (what, error) => {
    this.problems++;
    this.say(`${what}: ${typeof error === 'string' ? error : errorMessage(error)}`);
  };

  async open(): Promise<Source> {
    const { transfer, complain, say } = this;
    const { url = '', key = '', secret = '', folder, sourceOrganization, regulation = [] } = this.options;
    if (folder !== undefined) return new FolderSource(folder, complain);

    const client = new DidomiClient(url, { key, secret }, say);
    const session = await client.logIn();
    client.organizationId = sourceOrganization ?? session.organizationId ?? transfer.organizationId;
    const catalogue = new CatalogueCopy(client, transfer, complain, say);
    await catalogue.run();
    say(`Copied ${catalogue.counts.items} items of the catalogue and ${catalogue.counts.numbers} numeric IDs.`);
    const isCopied = async (user: SourceUser): Promise<boolean> => (await differencesOf(transfer, user)).length === 0;
    return new ApiSource(
      client,
      regulation.map((id) => id.toLowerCase()),
      isCopied,
      complain,
    );
  }

  async copy(source: Source): Promise<void> {
    const saved = this.options.restart ? undefined : this.folder.read<Bookmark>(this.bookmarkName);
    const problemsAtStart = this.problems;
    if (saved) {
      this.say(`Resuming after ${saved.counts.users} users. To begin again, add --restart.`);
      this.counts = saved.counts;
      this.problems += saved.problems;
    }
    const { counts } = this;
    const users = new UserCopy(source, this.transfer, counts, this.complain, this.say);
    for await (const page of source.pages(saved?.next)) {
      await users.store(page.users);
      const problems = this.problems - problemsAtStart;
      this.folder.write(this.bookmarkName, { next: page.next, counts, problems } satisfies Bookmark);
      const { stored, present } = counts;
      const { job } = this.transfer;
      await job?.update({
        counts: { ...job.row.counts, stored, present, bad: problems },
        progress: { done: counts.users, total: 0 },
      });
      this.progress.update(counts.users, counts.stored + counts.present);
    }
  }

  /** Prints each difference. After that, the next run begins again, and so brings what has happened since. */
  async compare(source: Source): Promise<{ compared: number; different: number }> {
    let [compared, different] = [0, 0];
    for await (const listed of source.statuses()) {
      const users = await withoutErased(this.transfer, listed);
      const found = await Promise.all(users.map((user) => differencesOf(this.transfer, user)));
      for (const [index, { user, regulation }] of users.entries()) {
        for (const text of found[index] ?? []) console.log(printable(`${nameOfUser(user)}, ${regulation}: ${text}`));
      }
      compared += users.length;
      different += found.filter((texts) => texts.length > 0).length;
    }
    rmSync(this.folder.file(this.bookmarkName), { force: true });
    return { compared, different };
  }
}

export async function moveFromDidomi(options: DidomiOptions): Promise<void> {
  const { url, key, secret, folder } = options;
  if (folder === undefined) {
    if (url === undefined) throw new SetupError('Name the source: --url for its API, or --folder for a batch export.');
    if (!isHttpUrl(url)) throw new SetupError('--url must start with http:// or https://.');
    if (!key || !secret)
      throw new SetupError('The API needs --key and --secret, or DIDOMI_API_KEY and DIDOMI_API_SECRET.');
  }

  const result = await withImport(options, { format: 'didomi' }, async (transfer) => {
    const move = new Move(transfer, options);
    let source: Source;
    try {
      source = await move.open();
      await move.copy(source);
    } finally {
      move.progress.stop();
    }
    const { users, stored, present, proofs, partial, from_status } = move.counts;
    console.log(
      `Copied ${users} users. Stored ${stored} events and ${proofs} proofs. Already there: ${present} events.`,
    );
    if (from_status > 0)
      console.log(`Choices that were taken from a status, since no event holds them: ${from_status}.`);
    if (partial > 0) console.log(`Events with parts that have no effect here, kept in didomi_consents: ${partial}.`);
    return { ...move.counts, ...(await move.compare(source)), problems: move.problems };
  });

  console.log(`Compared ${result.compared} statuses. Different: ${result.different}. Not copied: ${result.problems}.`);
  if (result.different + result.problems > 0)
    throw new SetupError('The copy is not the same as the source. See above.');
}
