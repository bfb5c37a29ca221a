import { Catalogue } from './catalogue';
import { bodyOf, draftOf } from './purpose-draft';
import { matchLanguage } from './texts';

const NEWS = {
  id: 'news-1',
  namespaces: { custom: 'news', iab2: 4 },
  description: { de: 'Neues', en: 'News', fr: 'Nouvelles' },
  details: { en: 'Weekly' },
};

test('an untouched form changes no text, and so cannot ask for new consent', () => {
  expect(bodyOf({ ...draftOf(NEWS), requires_new_consent: true }, NEWS)).toEqual({
    lifetime_days: null,
    preferences_id: [],
  });
});

test('only the languages that changed are sent', () => {
  const draft = draftOf(NEWS);
  const [en, de] = draft.translations;
  const translations = [{ ...en, details: 'Daily' }, de, { language: ' pt-BR', description: 'Notícias', details: '' }];
  expect(bodyOf({ ...draft, translations, requires_new_consent: true }, NEWS)).toMatchObject({
    description: { fr: null, 'pt-BR': 'Notícias' },
    details: { en: 'Daily' },
    requires_new_consent: true,
  });
  expect(() => bodyOf({ ...draft, translations: [en, { ...de, language: 'EN' }] }, NEWS)).toThrow('"en" twice');
});

test.each([
  ['purpose', 'news', 'News'],
  ['purpose', '4', 'News'],
  ['channel', 'news', 'news'],
  ['vendor', 'c:maps', 'Maps'],
  ['vendor', 'constructor', 'constructor'],
])('the %s %s is called %s', (kind, id, name) => {
  expect(new Catalogue([NEWS], [{ id: 'maps', name: 'Maps' }]).nameOf(kind, id)).toBe(name);
});

test.each([
  ['pt-br', 'pt-BR'],
  ['fr-CA', 'fr'],
  ['de', undefined],
  [undefined, undefined],
])('a reader of %s gets %s, and never a guess', (wanted, found) => {
  expect(matchLanguage(['en', 'fr', 'pt-BR'], wanted)).toBe(found);
});
