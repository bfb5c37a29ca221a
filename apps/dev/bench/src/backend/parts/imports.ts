import { setTimeout as sleep } from 'node:timers/promises';
import type { Import } from '@assent/contracts';
import type { Api } from '@assent/test-stack';
import { median } from '../../measure';
import type { Installation } from '../installation';
import type { Lab } from '../lab';
import { load } from '../load';
import { populate } from '../population';
import { type Report, whole } from '../report';
import { peaks } from '../resident-memory';

/** Of new people, every tenth of whom has left. */
function listOf(rows: number, name: string): Buffer {
  const row = (n: number): string =>
    `${name}-${n}@example.com,Name ${n},${n % 10 === 0 ? 'unsubscribed' : 'subscribed'},${new Date(Date.UTC(2020, 0) + n * 1000).toISOString()}\n`;
  return Buffer.from(`email,name,status,date\n${Array.from({ length: rows }, (_, n) => row(n)).join('')}`);
}

async function until(status: Import['status'], api: Api, { id }: Import): Promise<Import> {
  for (;;) {
    const found = await api.ok<Import>('GET', `/v1/imports/${id}`);
    if (found.status === status) return found;
    if (found.error) throw new Error(`The import failed: ${found.error}`);
    await sleep(250);
  }
}

const read = async (api: Api, list: Buffer): Promise<Import> =>
  until('ready', api, await api.ok<Import>('POST', '/v1/imports?purpose=newsletter', list));

const start = (api: Api, { id }: Import): Promise<Import> => api.ok<Import>('POST', `/v1/imports/${id}/run`);

async function measureAlone(
  assent: Installation,
  rows: number,
  report: Report,
): Promise<{ perSecond: number; mb: number }> {
  const list = listOf(rows, `of-${rows}`);
  const times = [performance.now()];
  const held = await peaks(assent, async () => {
    const ready = await read(assent.api, list);
    times.push(performance.now());
    const { counts } = await until('done', assent.api, await start(assent.api, ready));
    times.push(performance.now());
    report.stored(`Rows of the list of ${whole(rows)}`, rows, counts.stored);
  });
  const [begunMs = 0, readMs = 0, doneMs = 0] = times;
  const rate = (ms: number): number => (rows * 1000) / ms;
  const mb = Math.max(...held.values());
  report.line(
    `${whole(rows)} rows: read, stored, peak memory`,
    `${whole(rate(readMs - begunMs))}/s, ${whole(rate(doneMs - readMs))}/s, ${whole(mb)} MB`,
  );
  return { perSecond: rate(doneMs - begunMs), mb };
}

async function measureWritesBeside(assent: Installation, lab: Lab, report: Report): Promise<void> {
  const { warmUpSeconds, roundSeconds: seconds, rounds } = lab.pace;
  const { api } = assent;
  const { writes } = await populate(assent, 'narrow', 2000);
  await load(writes, { seconds: warmUpSeconds });
  const [alone, beside, rates]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    const ready = await read(api, listOf(20_000, `round-${round}`));
    await assent.relayed();
    alone.push((await load(writes, { seconds })).perSecond);
    await assent.relayed();
    await start(api, ready);
    beside.push((await load(writes, { seconds })).perSecond);
    rates.push((await api.ok<Import>('DELETE', `/v1/imports/${ready.id}`)).progress.done / seconds);
  }
  report.line('Writes alone, and during an import', `${whole(median(alone))}/s, ${whole(median(beside))}/s`);
  report.line('The import meanwhile', `${whole(median(rates))} rows/s`);
  report.figure('Writes during an import, against alone', median(beside) / median(alone));
}

export async function measureImports(lab: Lab, report: Report): Promise<void> {
  const rows = lab.pace.audienceUsers;
  report.section(`A list of ${whole(rows)} rows: assent start`);
  const assent = await lab.assent('assent start');
  await measureWritesBeside(assent, lab, report);
  const tenth = await measureAlone(assent, rows / 10, report);
  const all = await measureAlone(assent, rows, report);
  report.figure('Rows imported a second', all.perSecond);
  report.figure('Memory in an import, against one of a tenth', all.mb / tenth.mb);
}
