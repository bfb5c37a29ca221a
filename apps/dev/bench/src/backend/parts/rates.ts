import type { Lab } from '../lab';
import { USERS } from '../user-numbers';
import { CONNECTIONS, type Measurement, type Workload, alternate, load } from '../load';
import type { Installation } from '../installation';
import type { Report } from '../report';

/** One request at first, since the peer creates its domain and purposes then. After that, one for every user. */
export async function fill(writes: Workload): Promise<void> {
  await load(writes, { seconds: 10, count: 1 });
  await load(writes, { seconds: 300, count: USERS - 1 });
}

async function filled(assent: Installation): Promise<Record<'reads' | 'writes', Workload>> {
  const writes = assent.writes();
  await fill(writes);
  return { reads: assent.reads(), writes };
}

export async function measurePeer(lab: Lab, report: Report): Promise<void> {
  report.section('Beside c15t: assent start');
  const [assent, peer] = [await lab.assent('assent start'), await lab.peer()];
  const ours = await filled(assent);
  await fill(peer.writes);

  // Reads come first: the peer's slow down as a user's history grows.
  for (const work of ['reads', 'writes'] as const) {
    for (const connections of [CONNECTIONS, 8, 1] as const) {
      const timing =
        connections === CONNECTIONS
          ? lab.pace
          : { ...lab.pace, warmUpSeconds: 0, roundSeconds: lab.pace.roundSeconds / 2 };
      const found = await alternate({ peer: peer[work], assent: ours[work] }, timing, connections);
      const label = `${work} on ${connections} ${connections === 1 ? 'connection' : 'connections'}`;
      report.measurement(`c15t ${label}`, found.peer);
      report.measurement(`Assent ${label}`, found.assent);
      report.figure(
        `Against c15t: ${label}`,
        found.assent.perSecond / found.peer.perSecond,
        work === 'reads' && connections === CONNECTIONS ? { atLeast: 7 } : undefined,
      );
    }
  }
  report.stored('c15t consents', peer.writes.acknowledged, await peer.storedConsents());
  report.stored('Assent events', assent.acknowledged, await assent.storedEvents());
}

/** Each way into Assent, beside plain writes and reads. */
export async function measureRates(lab: Lab, report: Report): Promise<void> {
  for (const mode of lab.pace.modes.rates) {
    report.section(`Rates: ${mode}`);
    const assent = await lab.assent(mode);
    const { reads, writes } = await filled(assent);
    const found: Record<string, Measurement> = await alternate(
      {
        Reads: reads,
        'Sync requests': await assent.syncs(),
        Writes: writes,
        'Digest link clicks': await assent.clicks('digest'),
        'Pre-authorized link clicks': await assent.clicks('pre-authorized'),
      },
      lab.pace,
    );

    for (const [name, measurement] of Object.entries(found)) {
      report.measurement(name, measurement);
      if (mode !== 'assent start' || !name.endsWith('clicks')) continue;
      report.figure(`${name}, against writes`, measurement.perSecond / (found.Writes?.perSecond ?? NaN));
    }
    report.stored('Events', assent.acknowledged, await assent.storedEvents());
    await lab.clear();
  }
}
