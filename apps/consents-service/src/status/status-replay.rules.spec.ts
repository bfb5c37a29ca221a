import { StatusReplay } from './status-replay.rules';

const TEXT = 'x'.repeat(250_000);

function replay(metadatas: (object | null)[]) {
  const replayed = new StatusReplay();
  metadatas.forEach((metadata, arrival) => {
    const content = { regulation: 'gdpr', consents: {}, user: { metadata } };
    replayed.apply({ content, effective_at: new Date(arrival), arrival }, metadata ? TEXT.length : 0);
  });
  return replayed.status;
}
const values = Array.from({ length: 60 }, (_, n) => ({ [`key${n}`]: TEXT }));

test('values that were cleared on the way do not add up', () => {
  const status = replay([...values.flatMap((value) => [value, null]), { kept: 1 }]);
  expect(status.entries().map(([path, value]) => [path.at(-1), value])).toEqual([
    ['metadata', null],
    ['kept', 1],
  ]);
});

test('without the events that cleared them, it stops before it has built them all', () => {
  expect(() => replay(values)).toThrow('limit of 8 MB');
});
