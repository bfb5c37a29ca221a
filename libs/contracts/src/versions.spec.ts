import { assertUnchanged, etagOf } from './versions';

const shown = { id: 'a', paused: false, updated_at: new Date(0) };
const tag = etagOf(JSON.parse(JSON.stringify({ waiting_until: 'soon', ...shown })));

test.each([undefined, '*', tag, `W/${tag}`, `"other", ${tag}`])('If-Match %s lets a change through', (ifMatch) => {
  expect(() => assertUnchanged({ ifMatch }, shown)).not.toThrow();
});

test.each(['', 'rubbish', etagOf({ ...shown, paused: true })])('If-Match %j is stale', (ifMatch) => {
  expect(() => assertUnchanged({ ifMatch }, shown)).toThrow(expect.objectContaining({ code: 412 }));
});
