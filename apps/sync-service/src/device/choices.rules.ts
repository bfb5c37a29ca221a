import { CHOICE_GROUPS, type ChoiceGroup } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { Fields, readId } from './fields.rules';

export interface Choice {
  group: ChoiceGroup;
  id: string;
  enabled: boolean;
}

/** Choices by `keyOf`. */
export type ChoiceMap = ReadonlyMap<string, Choice>;

export const keyOf = ({ group, id }: Pick<Choice, 'group' | 'id'>): string => `${group} ${id}`;

/** What `choices` says about the same purpose or vendor, if anything. */
export const valueIn = (choices: ChoiceMap, choice: Choice): boolean | undefined => choices.get(keyOf(choice))?.enabled;

/** Reads `{purposes: {enabled, disabled}, …}`, whose four names may have a prefix. A choice is never guessed. */
export function readChoices(holder: Fields, prefix = ''): ChoiceMap {
  const choices = new Map<string, Choice>();
  for (const group of CHOICE_GROUPS) {
    const lists = holder.object(prefix + group);
    for (const name of Object.keys(lists.values)) {
      const path = lists.pathOf(name.slice(0, 64));
      if (name !== 'enabled' && name !== 'disabled') {
        throw invalidField(path, 'is not a known field (known: enabled, disabled)');
      }
      for (const item of lists.list(name)) {
        const choice = { group, id: readId(item, `${path}[]`), enabled: name === 'enabled' };
        if (valueIn(choices, choice) === !choice.enabled) {
          throw invalidField(lists.path, `names "${choice.id}" as both enabled and disabled`);
        }
        choices.set(keyOf(choice), choice);
      }
    }
  }
  return choices;
}

export function choiceMapOf(lists: object = {}): ChoiceMap {
  return readChoices(new Fields(lists));
}
