import { Catalogue, type CatalogueStep } from '../model/catalogue';
import { Dice } from './dice';

export const PEOPLE = ['ana', 'ben'] as const;
const IDS = ['first', 'second', 'third'] as const;
/** So few that each passes through several hands. The `id` of a deleted purpose is free to be taken too. */
export const PURPOSE_NAMES = [...IDS, 'news', 'mail'] as const;

const STEPS = 36;
const WEIGHTS = { choose: 22, create: 5, rename: 10, delete: 3, reword: 1, rebuild: 2 };

function stepFor({ purposes }: Catalogue, dice: Dice): CatalogueStep {
  const kind = dice.weighted(WEIGHTS);
  const person = dice.pick(PEOPLE);
  if (kind === 'rebuild') return { do: kind, person };
  if (kind === 'choose') {
    const door = dice.weighted({ api: 5, link: 2, device: 1, late: 1 });
    const enabled = door === 'late' || (door !== 'link' && dice.chance(65));
    return { do: kind, door, person, name: dice.pick(PURPOSE_NAMES), enabled };
  }

  const custom = dice.chance(15) ? dice.pick(IDS) : dice.pick(['news', 'mail', 'news', 'mail', null] as const);
  const id = dice.pick(purposes)?.id;
  if (kind === 'create' || id === undefined) return { do: 'create', id: dice.pick(IDS), custom };
  return kind === 'rename' ? { do: kind, id, custom } : { do: kind, id };
}

/** Choices under a few names, between changes to the purposes that have them. */
export function inventCatalogueHistory(seed: string): CatalogueStep[] {
  const [catalogue, dice] = [new Catalogue(), new Dice(`${seed} catalogue`)];
  return Array.from({ length: STEPS }, () => {
    const step = stepFor(catalogue, dice);
    catalogue.apply(step);
    return step;
  });
}
