import type { Lab } from '../lab';
import { alternate } from '../load';
import { populate } from '../population';
import type { Report } from '../report';

export async function measureWide(lab: Lab, report: Report): Promise<void> {
  report.section('Wide users beside narrow ones: assent start');
  const assent = await lab.assent('assent start');
  const narrow = await populate(assent, 'narrow', lab.pace.wideUsers);
  const wide = await populate(assent, 'wide', lab.pace.wideUsers);

  for (const work of ['writes', 'reads'] as const) {
    const found = await alternate({ narrow: narrow[work], wide: wide[work] }, lab.pace);
    report.measurement(`Narrow users' ${work}`, found.narrow);
    report.measurement(`Wide users' ${work}`, found.wide);
    report.figure(`Wide users' ${work}, against narrow ones'`, found.wide.perSecond / found.narrow.perSecond, {
      atLeast: 1 / 3,
    });
  }
  report.stored('Events', assent.acknowledged, await assent.storedEvents());
}
