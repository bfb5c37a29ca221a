import { type Installation, userId } from '../installation';
import { countRows } from '../count-rows';
import type { Lab } from '../lab';
import { Workload, load } from '../load';
import type { Report } from '../report';
import { peaks } from '../resident-memory';
import { Sink } from '../sink';
import { fill } from './rates';

/** Every kind of request in turn, with a webhook whose receiver keeps up. */
async function underLoad(lab: Lab, report: Report, assent: Installation): Promise<Map<string, number>> {
  const receiver = lab.keep(await Sink.start(200));
  const webhook = await assent.api.addWebhook(receiver.url);
  const { url, token } = assent.api;
  const writes = assent.writes();
  await fill(writes);
  const strings = new Workload(url, (n) => ({
    path: `/v1/consents/users/${userId(n % 100)}/dcs?$by_organization_user_id=true`,
    token,
  }));
  const workloads = {
    writes,
    clicks: await assent.clicks('digest'),
    reads: assent.reads(),
    syncs: await assent.syncs(),
    'consent strings': strings,
  };

  const peak = await peaks(assent, async () => {
    for (const [name, workload] of Object.entries(workloads)) {
      report.measurement(`Load: ${name}`, await load(workload, { seconds: lab.pace.warmUpSeconds }));
    }
  });
  await assent.api.ok('DELETE', `/v1/webhooks/${webhook.id}`);
  return peak;
}

/** A receiver that answers 503 keeps the dispatcher working on the backlog, which a silent one would not. */
async function withBacklog(lab: Lab, report: Report, assent: Installation): Promise<number> {
  const receiver = lab.keep(await Sink.start(503));
  await assent.api.addWebhook(receiver.url);
  const found: number[] = [];
  for (const [batch, events] of [0.1, 0.9].map((share) => share * lab.pace.backlogEvents).entries()) {
    await assent.import(lab.folder, events, (n) => `waiting-${batch}-${n}`, ['--notify']);
    await assent.relayed();
    const peak = await peaks(
      assent,
      () => new Promise((resolve) => setTimeout(resolve, lab.pace.warmUpSeconds * 1000)),
    );
    found.push(peak.get('webhook-dispatcher') ?? peak.get('all services') ?? NaN);
    const waiting = await countRows(assent.databaseUrl, "webhooks.deliveries WHERE status = 'pending'");
    report.line(`With ${waiting.toLocaleString('en')} deliveries waiting`, `${found.at(-1)?.toFixed(0)} MB`);
  }
  return (found[1] ?? NaN) / (found[0] ?? NaN);
}

export async function measureMemory(lab: Lab, report: Report): Promise<void> {
  for (const mode of lab.pace.modes.memory) {
    report.section(`Peak resident memory: ${mode}`);
    const assent = await lab.assent(mode);
    const peak = await underLoad(lab, report, assent);
    for (const [name, mb] of peak) report.line(name, `${mb.toFixed(0)} MB`);
    report.figure(`Largest process under load, in MB (${mode})`, Math.max(...peak.values()));
    report.figure(`Memory with ten times the backlog (${mode})`, await withBacklog(lab, report, assent));
    await lab.clear();
  }
}
