import { AssentError } from '@assent/errors';
import { Revocations } from './revocations';

/** The cache's own timing, on a clock that the test moves. `answers` holds the questions that are still open. */
function setUp() {
  let nowMs = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const answers = [];
  const request = () => new Promise((resolve, reject) => answers.push({ resolve, reject }));
  const revocations = new Revocations({ request, onNotice() {} });
  const at = (ms: number) => ((nowMs = ms), revocations.assertLive('acme', { keyId: 'k', issuedAtMs: 0 }));
  const answer = (isRevoked: boolean) => (answers.shift().resolve(isRevoked), new Promise(setImmediate));
  return { revocations, answers, at, answer };
}
afterEach(() => jest.restoreAllMocks());

test('a busy key waits only for its first check', async () => {
  const { answers, at, answer } = setUp();
  await Promise.all([at(0), at(1), answer(false)]);
  let asked = 0;
  for (let ms = 100; ms <= 20_000; ms += 100) {
    expect(at(ms)).toBeUndefined();
    if (answers.length > 0) await answer(!++asked);
  }
  expect(asked).toBe(10);
});

test('an answer is not trusted for 5 seconds, however slow the next one is', async () => {
  const { at, answer } = setUp();
  await Promise.all([at(0), answer(false)]);
  expect(at(2500)).toBeUndefined();
  await Promise.all([expect(at(4500)).rejects.toThrow('revoked'), answer(true)]);
});

test('a notice outranks an answer that was on its way', async () => {
  const { revocations, at, answer } = setUp();
  const first = at(0);
  revocations.forget('acme');
  await Promise.all([first, answer(false)]);
  await Promise.all([expect(at(1)).rejects.toThrow('revoked'), answer(true)]);
});

test('when nobody can say, the request is refused and the next asks again', async () => {
  const { answers, at, answer } = setUp();
  const refused = expect(at(0)).rejects.toThrow('down');
  while (answers.length > 0) {
    answers.shift().reject(new AssentError('Unavailable', 'down'));
    await new Promise(setImmediate);
  }
  await refused;
  await Promise.all([expect(at(1)).resolves.toBeUndefined(), answer(false)]);
});

test('a question that times out is asked again', async () => {
  const { answers, at, answer } = setUp();
  const waiting = at(0);
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 1000);
  answers.shift().reject(new AssentError('Unavailable', 'lost'));
  await new Promise(setImmediate);
  await Promise.all([expect(waiting).resolves.toBeUndefined(), answer(false)]);
});

test('so is one whose timer fired a moment before its deadline, which leaves no time to list the keys', async () => {
  const { answers, at, answer } = setUp();
  const waiting = at(0);
  for (const lost of ['question', 'list']) {
    answers.shift().reject(new AssentError('Unavailable', lost));
    await new Promise(setImmediate);
  }
  await Promise.all([expect(waiting).resolves.toBeUndefined(), answer(false)]);
});
