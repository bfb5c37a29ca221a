import { PEOPLE, PURPOSE_NAMES, inventCatalogueHistory } from '../histories/invent-catalogue';
import { Catalogue } from './catalogue';

const choose = (name: string, enabled: boolean) => ({ do: 'choose', door: 'api', person: 'ana', name, enabled });
const create = (id: string, custom: string | null = null) => ({ do: 'create', id, custom });
const rename = (id: string, custom: string | null) => ({ do: 'rename', id, custom });
const WITHDRAWN = [create('a', 'news'), choose('a', true), choose('news', false)];

test.each([
  ['a new name', [...WITHDRAWN, rename('a', 'mail')], ['a', 'news', 'mail']],
  ['a deletion', [...WITHDRAWN, { do: 'delete', id: 'a' }], ['a', 'news']],
  ['a name that moves on', [...WITHDRAWN, rename('a', null), create('b', 'news')], ['a', 'b', 'news']],
  ['a grant for its next purpose', [...WITHDRAWN, rename('a', null), create('b', 'news'), choose('news', true)], ['a']],
  ['a grant under the former name', [...WITHDRAWN, rename('a', 'mail'), choose('news', true)], []],
  ['joining two names', [choose('news', false), choose('a', true), create('a', 'news')], ['a', 'news']],
])('what is refused after %s', (_title, steps, refused) => {
  const catalogue = new Catalogue();
  expect(steps.filter((step) => !catalogue.apply(step))).toEqual([]);
  expect(['a', 'b', 'news', 'mail'].filter((name) => catalogue.hasRefused('ana', name))).toEqual(refused);
});

test('no change ends a refusal under a name that the person has used', () => {
  const pairs = PEOPLE.flatMap((person) => PURPOSE_NAMES.map((name) => [person, name]));
  for (let seed = 0; seed < 100; seed++) {
    const catalogue = new Catalogue();
    for (const step of inventCatalogueHistory(`rule/${seed}`)) {
      const refused = pairs.filter((pair) => catalogue.hasRefused(...pair) && catalogue.hasUsed(...pair));
      catalogue.apply(step);
      if (step.do !== 'choose') expect(refused.filter((pair) => !catalogue.hasRefused(...pair))).toEqual([]);
    }
  }
});
