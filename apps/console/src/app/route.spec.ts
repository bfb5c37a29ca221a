import { href, parseRoute } from './route';

test.each([
  ['', []],
  ['#/', []],
  ['#/webhooks/7/edit/', ['webhooks', '7', 'edit']],
  ['#/users/100%', ['users', '100%']],
])('%j has the segments %j', (hash, segments) => {
  expect(parseRoute(hash).segments).toEqual(segments);
});

test.each(['a/b?c#d', ' 50% + é ', '<b>'])('the ID %j survives a route', (id) => {
  const { segments, query } = parseRoute(href(['users', id], { user: id }));
  expect([segments, query.get('user')]).toEqual([['users', id], id]);
});
