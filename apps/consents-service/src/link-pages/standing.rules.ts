import { choicesOf } from '@assent/choices';
import type { ChoicesStanding, RegulationChoices } from '@assent/contracts';
import { agreedStatus } from '../catalogue/aliases.rules';
import { isLapsedGrant } from '../catalogue/shown-purposes.rules';
import { holds } from '../status/choices.rules';
import type { Person } from './grants.rules';

export function standingOf(person: Person | undefined, { regulation, consents }: RegulationChoices): ChoicesStanding {
  const choices = choicesOf(regulation, consents);
  if (!person || choices.length === 0) return { verdicts: choices.map(() => 'differs'), earliestMs: 0, latestMs: 0 };

  const status = agreedStatus(person, regulation, choices);
  const times = choices.map(([path]) => status.get(path)?.[2] ?? 0);
  return {
    verdicts: choices.map((choice) => {
      if (!holds(status, choice)) return 'differs';
      return isLapsedGrant(status, person.catalogue, choice[0]) ? 'lapsed' : 'holds';
    }),
    earliestMs: times.reduce((a, b) => Math.min(a, b)),
    latestMs: times.reduce((a, b) => Math.max(a, b)),
  };
}
