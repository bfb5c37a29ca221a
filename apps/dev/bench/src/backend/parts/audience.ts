import { once } from 'node:events';
import { type IncomingMessage, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Stats } from '@assent/contracts';
import { type Api, runSql, waitFor } from '@assent/test-stack';
import { median } from '../../measure';
import { GRANTED_SHARE, addressOf, storeCrowd } from '../crowd';
import type { Installation } from '../installation';
import type { Lab } from '../lab';
import { CONNECTIONS, Workload, alternate, load } from '../load';
import { type Report, whole } from '../report';
import { peaks } from '../resident-memory';
import { userNumber } from '../user-numbers';

const IDS_PER_CHECK = 10_000;
const CHECKS_AT_ONCE = 4;
const LINE_FEED = 10;

async function timed<Result>(work: () => Promise<Result>): Promise<[result: Result, seconds: number]> {
  const startedAt = performance.now();
  return [await work(), (performance.now() - startedAt) / 1000];
}

/** Reads the audience to its end, or until `isEnough`, and gives how many rows came. */
async function download({ url, token }: Api, query = '', isEnough = (): boolean => false): Promise<number> {
  const request = get(`${url}/v1/consents/audience?purpose=newsletter${query}`, {
    headers: { authorization: `Bearer ${token}` },
  });
  const [reply] = (await once(request, 'response')) as [IncomingMessage];
  if (reply.statusCode !== 200) throw new Error(`The audience was answered with ${reply.statusCode}`);
  let rows = 0;
  for await (const bytes of reply as AsyncIterable<Buffer>) {
    for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) rows++;
    if (isEnough()) break;
  }
  return rows;
}

const readStats = (api: Api): Promise<Stats> => api.ok<Stats>('GET', '/v1/consents/stats');

const counted = (api: Api): Promise<unknown> =>
  waitFor('the counts', async () => (await readStats(api)).up_to_date, 300_000);

async function measureStats({ api }: Installation, users: number, report: Report): Promise<void> {
  const answers: [Stats, number][] = [];
  while (answers.length < 5) answers.push(await timed(() => readStats(api)));
  const slowestMs = 1000 * Math.max(...answers.map(([, seconds]) => seconds));
  const newsletter = answers[0]?.[0].data.find(({ purpose }) => purpose === 'newsletter');
  report.line('Statistics of a year, the slowest of five', `${whole(slowestMs)} ms`);
  report.stored('Grants in the statistics', users * GRANTED_SHARE, newsletter?.granted ?? 0);
  report.figure('Statistics, in ms', slowestMs);
}

async function measureCheck(assent: Installation, users: number, lab: Lab, report: Report): Promise<void> {
  const { url, token } = assent.api;
  const anyUser = (n: number): string => addressOf(userNumber(n, users));
  const bodies = Array.from({ length: users / IDS_PER_CHECK }, (_, part) => {
    const organization_user_ids = Array.from({ length: IDS_PER_CHECK }, (_, n) => anyUser(part * IDS_PER_CHECK + n));
    return JSON.stringify({ purpose: 'newsletter', organization_user_ids });
  });
  const checks = new Workload(url, (n) => ({ path: '/v1/consents/check', token, body: bodies[n % bodies.length] }));
  const { reads } = await alternate({ reads: assent.reads(anyUser) }, lab.pace);
  const { checks: checked } = await alternate({ checks }, lab.pace, CHECKS_AT_ONCE);
  const perSecond = checked.perSecond * IDS_PER_CHECK;
  report.measurement(`Single reads, ${CONNECTIONS} at once`, reads);
  report.measurement(`IDs checked, ${CHECKS_AT_ONCE} requests of ${whole(IDS_PER_CHECK)} at once`, {
    ...checked,
    perSecond,
  });
  report.figure('IDs checked, against single reads', perSecond / reads.perSecond);
}

async function measureDownload(assent: Installation, users: number, report: Report): Promise<void> {
  const forSeconds = (seconds: number, query = ''): Promise<number> => {
    const endsAt = performance.now() + seconds * 1000;
    return download(assent.api, query, () => performance.now() > endsAt);
  };
  const mbOf = async (work: Promise<unknown>): Promise<number> =>
    Math.max(...(await peaks(assent, () => work)).values());
  const mbAtFirst = await mbOf(Promise.all([forSeconds(1), sleep(1000)]));
  const all = timed(() => download(assent.api));
  const mb = await mbOf(Promise.all([all, sleep(300)]));
  const [rows, seconds] = await all;
  report.line('The audience', `${whole(rows / seconds)} rows/s`);
  report.stored('Rows of the audience', users * GRANTED_SHARE, rows);
  report.line('Peak memory in its first second, and in all', `${whole(mbAtFirst)} MB, ${whole(mb)} MB`);
  const [linked, linkSeconds] = await timed(() => forSeconds(2, '&links=true'));
  report.line('The audience with links', `${whole(linked / linkSeconds)} rows/s`);
  report.figure('Rows of the audience a second', rows / seconds);
  report.figure('Memory in a whole download, against its first second', mb / mbAtFirst);
}

async function measureWritesBeside(assent: Installation, users: number, lab: Lab, report: Report): Promise<void> {
  const { warmUpSeconds, roundSeconds: seconds, rounds } = lab.pace;
  const writes = assent.writes((n) => addressOf(userNumber(n, users)), users);
  await load(writes, { seconds: warmUpSeconds });
  const [alone, beside, rates]: [number[], number[], number[]] = [[], [], []];
  let errors = 0;
  for (let round = 0; round < 2 * rounds; round++) {
    await assent.relayed();
    let [isOver, rows] = [round % 2 === 0, 0];
    const downloads = (async (): Promise<void> => {
      while (!isOver) rows += await download(assent.api, '', () => isOver);
    })();
    const measured = await load(writes, { seconds });
    isOver = true;
    await downloads;
    errors += measured.errors;
    (round % 2 === 0 ? alone : beside).push(measured.perSecond);
    if (round % 2 === 1) rates.push(rows / seconds);
  }
  report.line('Writes alone, and during a download', `${whole(median(alone))}/s, ${whole(median(beside))}/s`);
  report.line('The audience meanwhile', `${whole(median(rates))} rows/s`);
  report.errors('Those writes', errors);
  report.figure('Writes during a download, against alone', median(beside) / median(alone));
}

export async function measureAudience(lab: Lab, report: Report): Promise<void> {
  const users = lab.pace.audienceUsers;
  report.section(`An audience of ${whole(users)} users: assent start`);
  const assent = await lab.assent('assent start');
  const [, storing] = await timed(() => storeCrowd(assent, users));
  const [, counting] = await timed(() => counted(assent.api));
  // Otherwise the seeding's own vacuum and checkpoint would fall into the measurement.
  const [, tidying] = await timed(() => runSql(assent.databaseUrl, 'VACUUM ANALYZE', 'CHECKPOINT'));
  report.line(
    'Stored by SQL, then counted, then vacuumed',
    [storing, counting, tidying].map((s) => `${whole(s)} s`).join(', '),
  );

  await measureStats(assent, users, report);
  await measureCheck(assent, users, lab, report);
  await measureDownload(assent, users, report);
  await measureWritesBeside(assent, users, lab, report);
  report.stored('Events', users + assent.acknowledged, await assent.storedEvents());
}
