import { regulationAt } from './place.rules';

const settings = { regulation: 'none', regulations_by_place: { 'US-CA': 'cpra', FR: 'gdpr', CA: 'gdpr' } };

test.each([
  ['US', 'CA', 'cpra'],
  ['us', 'USCA', 'cpra'],
  ['US', 'US-CA', 'cpra'],
  ['US', 'TX', 'none'],
  ['US', '', 'cpra'],
  ['US', '?', 'cpra'],
  ['CA', '', 'gdpr'],
  ['FR', 'IDF', 'gdpr'],
  ['JP', '', 'none'],
  ...['', 'XX', 'ZZ', 'T1', 'EU', 'AP', '?', '**', 'US, FR'].map((unknown) => [unknown, 'CA', 'gdpr']),
])('country %j and region %j get %s', (country, region, regulation) => {
  expect(regulationAt(settings, country, region)).toBe(regulation);
});
