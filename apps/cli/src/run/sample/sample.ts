import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { type DataFolder, freePort } from '@assent/embedded';
import { SetupError } from '@assent/errors';
import type { Environment } from '@assent/settings';

export const SAMPLE_NAME = 'Alpine Outfitters (sample)';

const SAMPLE_FILE = 'sample.json';

interface SampleState {
  createdMs: number;
  receiverPort: number;
  isFilled: boolean;
}

/** A data folder with a made-up organization in it, and the receiver of its webhook. */
export class Sample {
  private constructor(
    private readonly folder: DataFolder,
    private readonly state: SampleState,
  ) {}

  /** The folder's sample, if it has one. With `isWanted`, an empty folder becomes one, and any other is refused. */
  static async in(folder: DataFolder, environment: Environment, isWanted: boolean): Promise<Sample | undefined> {
    const external = ['DATABASE_URL', 'NATS_URL'].find((name) => environment.optional(name) !== undefined);
    if (external && isWanted) throw new SetupError(`--sample fills only a data folder of its own. Unset ${external}.`);
    if (external) return undefined;

    const stored = folder.read<SampleState>(SAMPLE_FILE);
    if (stored || !isWanted) return stored && new Sample(folder, stored);
    if (readdirSync(folder.path).some((name) => name !== 'lost+found')) {
      throw new SetupError(
        `--sample needs a new data folder, and ${folder.path} is not empty. Name another, as in: --sample --data-dir .assent-sample`,
      );
    }
    const state = { createdMs: Date.now(), receiverPort: await freePort(), isFilled: false };
    folder.write(SAMPLE_FILE, state);
    return new Sample(folder, state);
  }

  /** Stands in for a CRM: it takes every delivery, and keeps none. Gives what stops it. */
  async startReceiver(): Promise<() => void> {
    const { receiverPort } = this.state;
    const server = createServer((request, response) => request.resume().on('end', () => response.writeHead(204).end()));
    await once(server.listen(receiverPort, '127.0.0.1'), 'listening').catch(() =>
      console.error(`Port ${receiverPort} is in use, so the sample's receiver does not run.`),
    );
    return () => server.close().closeAllConnections();
  }

  /** Only the first start does anything. Gives what to tell the newcomer. */
  async fill(environment: Environment, organizationId: string, baseUrl: string): Promise<string | undefined> {
    if (this.state.isFilled) return undefined;
    console.log('Making up an organization, with its users and their history...');
    const isReachable = environment
      .list('ASSENT_WEBHOOK_ALLOWED_NETWORKS')
      .some((network) => network.startsWith('127.0.0.'));
    const receiverUrl = isReachable ? `http://127.0.0.1:${this.state.receiverPort}/crm` : undefined;

    const { fill } = await import('./fill');
    const { preferences, form } = await fill(
      { environment, organizationId, nowMs: this.state.createdMs, receiverUrl },
      baseUrl,
    );
    this.folder.write(SAMPLE_FILE, { ...this.state, isFilled: true });
    const lack = isReachable
      ? ''
      : '\nIt has no webhook, because ASSENT_WEBHOOK_ALLOWED_NETWORKS does not list 127.0.0.1.\n';
    return `${lack}\nThe sample is ready. This is one customer's preference page:\n\n  ${preferences}\n\nSign up here, and find the mail in the console, under Mail:\n\n  ${form}`;
  }
}
