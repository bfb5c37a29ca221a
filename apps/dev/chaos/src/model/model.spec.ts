import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { explain } from './explain';
import { apply } from './rules';
import { World } from './world';

const NEWS = 'purposes/news';
const [GET, POST] = ['GET', 'POST'].map((method) => ({ kind: 'digest', method }));
const choose = (enabled: boolean, more = {}) => ({
  ...{ do: 'choose', door: 'api', name: 'ana', regulation: 'gdpr', choices: { [NEWS]: enabled } },
  ...more,
});
const link = (enabled: boolean, more = {}) => choose(enabled, { door: 'link', click: GET, ...more });
const confirm = (click) => ({ do: 'edit', name: 'ana', id: 'e', choices: {}, confirms: true, click });
const rename = { do: 'rename', name: 'ana', to: 'ben' };
const [pending, onPhone] = [
  { id: 'e', isPending: true },
  { name: undefined, device: 'phone' },
];

test('the model imports nothing from outside its folder', () => {
  const sources = readdirSync(__dirname).filter((file) => !file.endsWith('.spec.ts'));
  const imports = sources.flatMap(
    (file) => readFileSync(join(__dirname, file), 'utf8').match(/(?<=from ')[^']+/g) ?? [],
  );
  expect(imports.filter((name) => !/^(\.\/|node:)/.test(name))).toEqual([]);
});

test.each([
  ['a back-dated grant overrides nothing', [choose(false), choose(true, { createdAt: -1 })], { ana: false }],
  ['a grant dated ahead counts from receipt', [choose(true, { createdAt: 99 }), choose(false)], { ana: false }],
  ['a back-dated refusal loses', [choose(true), choose(false, { createdAt: -1 })], { ana: true }],
  ['but not through a link', [choose(true), link(false, { createdAt: -1 })], { ana: false }],
  ['a scanner repeats nothing', [link(false, { id: 'e' }), choose(true), link(false, { id: 'e' })], { ana: true }],
  ['a person does', [link(false, { id: 'e' }), choose(true), link(false, { id: 'e', click: POST })], { ana: false }],
  ['a scanner undoes no refusal', [choose(true, pending), choose(false), confirm(GET)], { ana: false }],
  ['a person may', [choose(true, pending), choose(false), confirm(POST)], { ana: true }],
  ['a refusal follows a rename', [choose(true), rename, link(false)], { ben: false }],
  ['a grant does not', [choose(false), rename, link(true)], { ana: true, ben: false }],
  ['nor once the name is taken', [choose(true), rename, choose(true), link(false)], { ana: false, ben: true }],
  [
    'a merge keeps each time',
    [choose(true), choose(false, onPhone), choose(true, { device: 'phone', createdAt: -1 })],
    { ana: false, phone: false },
  ],
  ['erasure takes devices too', [choose(true, { device: 'phone' }), { do: 'erase', name: 'ana' }], {}],
])('%s', (_title, steps, expected) => {
  const world = new World();
  steps.forEach((step, now) => apply(world, step, now));
  const views = Object.entries(world.views(false));
  expect(Object.fromEntries(views.map(([key, { statuses }]) => [key, statuses.gdpr[NEWS]]))).toEqual(expected);
});

describe('explaining a history', () => {
  const [granted, refused] = [true, false].map((enabled) => ({ step: choose(enabled), answer: 'ok' }));
  const lost = { step: choose(false) };

  test.each([
    ['overlapping requests in one order', [[granted, refused]], false, true],
    ['and in the other', [[granted, refused]], true, true],
    ['no other order for requests that did not overlap', [[granted], [refused]], true, false],
    ['an unanswered request that happened', [[granted], [lost]], false, true],
    ['and one that did not', [[granted], [lost]], true, true],
    ['no late arrival of one', [[lost], [granted]], false, false],
    ['no wrong answer', [[granted], [{ ...refused, answer: 'refused' }]], true, false],
  ])('allows %s', (_title, calls, shownChoice, isExplained) => {
    const rounds = calls.map((each, index) => ({ at: 10 * index, calls: each }));
    rounds.at(-1).shown = { ana: { name: 'ana', statuses: { gdpr: { [NEWS]: shownChoice }, cpra: {} } } };
    expect(explain(rounds)?.round).toBe(isExplained ? undefined : 1);
  });
});
