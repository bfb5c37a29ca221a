import { Failure } from '../api/failure';
import { inScreenWords } from './field-names';

const LABELS = new Map([
  ['url', 'Receiver URL'],
  ['allowed_redirect_hosts', 'Allowed redirect hosts'],
  ['description.en', 'Name'],
  ['description.de', 'Name'],
  ['id', 'ID'],
]);

test.each([
  ['url', '“Receiver URL”'],
  ['allowed_redirect_hosts[2]', '“Allowed redirect hosts”'],
  ['description.de', '“Name (de)”'],
  ['event.consents.purposes[0].id', '“ID”'],
  ['essential_purposes_id[1]', '“Essential purposes”'],
])('a problem with %s speaks of %s', (path, name) => {
  const failure = new Failure(`${path} must be a url`, { problems: { [path]: 'must be a url' } });
  expect(inScreenWords(failure, LABELS)).toBe(`${name} must be a url`);
});

test('a field is renamed within a sentence too', () => {
  expect(inScreenWords(new Failure('Clear allowed_redirect_hosts or the url.'), LABELS)).toBe(
    'Clear “Allowed redirect hosts” or the url.',
  );
});
