import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { finished } from 'node:stream/promises';
import type { Api } from '@assent/test-stack';
import type { Lab } from '../lab';
import { load } from '../load';
import { Neighbour } from '../neighbour';
import { populate } from '../population';
import type { Report } from '../report';
import { peaks } from '../resident-memory';

const UPLOADS = 10;
const CHARACTERS = 15 * 1024 * 1024;

/** Files of the largest size that differ only in their start, so that making them costs this process nothing. */
class Uploads {
  private readonly content = Buffer.from(randomBytes((CHARACTERS * 3) / 4 - 24).toString('base64'));

  constructor(private readonly api: Api) {}

  /** Gives the seconds until the last has its whole answer. */
  async atOnce(): Promise<number> {
    const startedAt = performance.now();
    await Promise.all(Array.from({ length: UPLOADS }, () => this.one()));
    return (performance.now() - startedAt) / 1000;
  }

  private async one(): Promise<void> {
    const start = Buffer.concat([Buffer.from('%PDF-1.4'), randomBytes(16)]).toString('base64');
    const headers = { authorization: `Bearer ${this.api.token}` };
    const sending = request(`${this.api.url}/v1/consents/proofs`, { method: 'POST', headers });
    sending.write(`{"file":"data:application/pdf;base64,${start}`);
    sending.write(this.content);
    const [reply] = (await once(sending.end('"}'), 'response')) as [IncomingMessage];
    await finished(reply.resume());
    if (reply.statusCode !== 200) throw new Error(`An upload was answered with ${reply.statusCode}`);
  }
}

export async function measureProofs(lab: Lab, report: Report): Promise<void> {
  report.section(`${UPLOADS} uploads of 15 MB at once: assent start`);
  const assent = await lab.assent('assent start');
  const { writes } = await populate(assent, 'narrow', 500);
  const uploads = new Uploads(assent.api);
  const largest = async (work: () => Promise<unknown>): Promise<number> =>
    Math.max(...(await peaks(assent, work)).values());

  await load(writes, { seconds: lab.pace.warmUpSeconds });
  const alone = load(writes, { seconds: lab.pace.stretchSeconds });
  const mbBefore = await largest(() => alone);
  report.measurement('Writes at full speed, alone', await alone);
  await assent.relayed();

  const busy = uploads.atOnce();
  const beside = load(writes, { seconds: 120, until: busy });
  const mbBusy = await largest(() => beside);
  report.measurement('Writes at full speed, beside the uploads', await beside);
  report.line('The uploads, beside writes at full speed', `${(await busy).toFixed(1)} s`);
  await assent.relayed();

  const neighbour = await Neighbour.of(assent);
  const quiet = uploads.atOnce();
  const light = neighbour.during(quiet);
  const mb = Math.max(mbBusy, await largest(() => light));
  report.slowest('Light writes, beside the uploads', await light);
  report.line('The uploads, beside light writes', `${(await quiet).toFixed(1)} s`);
  report.line('Peak memory without and with uploads', `${mbBefore.toFixed(0)} MB, ${mb.toFixed(0)} MB`);

  report.figure('Writes beside ten uploads, against alone', (await beside).perSecond / (await alone).perSecond);
  report.figure('Memory with ten uploads, against without', mb / mbBefore);
}
