import { MODES } from '../installation';
import { type Lab, USERS } from '../lab';
import { type Workload, alternate, load } from '../load';
import type { Report } from '../report';

/** One request at first, since the peer creates its domain and purposes then. After that, one for every user. */
export async function fill(writes: Workload): Promise<void> {
  await load(writes, { seconds: 10, count: 1 });
  await load(writes, { seconds: 300, count: USERS - 1 });
}

export async function measureRates(lab: Lab, report: Report): Promise<void> {
  for (const mode of MODES) {
    report.section(`Rates: ${mode}`);
    const [assent, peer] = [await lab.assent(mode), await lab.peer()];
    const writes = assent.writes();
    await fill(writes);
    await fill(peer.writes);

    // Reads come first: the peer's slow down as a user's history grows.
    const read = await alternate({ peer: peer.reads, assent: assent.reads(), syncs: await assent.syncs() }, lab.timing);
    const links = { digest: await assent.clicks('digest'), token: await assent.clicks('pre-authorized') };
    const written = await alternate({ peer: peer.writes, assent: writes, ...links }, lab.timing);

    report.measurement('c15t writes', written.peer);
    report.measurement('Assent writes', written.assent);
    report.measurement('Assent digest link clicks', written.digest);
    report.measurement('Assent pre-authorized link clicks', written.token);
    report.measurement('c15t reads', read.peer);
    report.measurement('Assent reads', read.assent);
    report.measurement('Assent sync requests', read.syncs);
    report.stored('c15t consents', peer.writes.acknowledged, await peer.storedConsents());
    report.stored('Assent events', assent.acknowledged, await assent.storedEvents());
    await lab.clear();
    if (mode !== 'assent start') continue;

    report.target("Writes, against the peer's rate", written.assent.perSecond / written.peer.perSecond, { atLeast: 5 });
    report.target("Writes, against the peer's p99", written.assent.p99Ms / written.peer.p99Ms, { under: 1 });
    report.target("Reads, against the peer's rate", read.assent.perSecond / read.peer.perSecond, { atLeast: 4 });
    report.target('Digest link clicks, against writes', written.digest.perSecond / written.assent.perSecond, {
      atLeast: 0.7,
    });
    report.target('Pre-authorized link clicks, against writes', written.token.perSecond / written.assent.perSecond, {
      atLeast: 0.7,
    });
    report.target('Sync requests, against reads', read.syncs.perSecond / read.assent.perSecond, { atLeast: 0.7 });
  }
}
