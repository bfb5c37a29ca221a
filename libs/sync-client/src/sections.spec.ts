import fc from 'fast-check';
import { checkCatalog, checkChoices, noSections, toChoices, toLists, withLists } from './sections';

const CATALOG = { purposes: { ads: 1, news: 2, constructor: 9 }, vendors: { maps: 1 } };

test('later choices replace earlier ones, one by one', () => {
  const choices = fc.dictionary(fc.constantFrom('ads', 'news', 'constructor'), fc.boolean());
  const property = fc.property(fc.array(choices), (steps) => {
    const sections = steps.reduce(
      (before, purposes) => withLists(before, toLists({ purposes }), CATALOG),
      noSections(),
    );
    expect(Object.entries(toChoices(sections, CATALOG).purposes).sort()).toEqual(
      Object.entries(Object.assign({}, ...steps)).sort(),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("a whole status clears what it lacks, and leaves another page's numbers", () => {
  const before = { ...noSections(), purposes: { enabled: [1, 2, 77], disabled: [] } };
  const after = withLists(before, toLists({ purposes: { ads: false, unknown: true } }), CATALOG, true);
  expect(after.purposes).toEqual({ enabled: [77], disabled: [1] });
});

test.each([
  [{ purposes: { ads: 'false' } }, 'purposes.ads must be true or false'],
  [{ purposes: { maps: true } }, 'purposes.maps is not configured'],
  [{ vendor: { maps: true } }, 'vendor is not one of'],
  [{ ads: true }, 'ads is not one of'],
])('refuses the choices %j', (choices, message) => {
  expect(() => checkChoices(choices, CATALOG)).toThrow(message);
});

test.each([[{ a: 0 }], [{ a: 65_536 }], [{ a: '1' }], [{ a: 1, b: 1 }], [['ads']]])(
  'refuses the vendors %j',
  (vendors) => {
    expect(() => checkCatalog({ vendors })).toThrow('needs its own numeric ID');
  },
);
