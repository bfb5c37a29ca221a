import { PassThrough, Readable } from 'node:stream';
import fc from 'fast-check';
import { readUpTo } from './read-up-to';

test('however a body is cut, reading it in two steps gives all of it', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.uint8Array({ minLength: 1 })), fc.nat(40), async (chunks, limit) => {
      const [stream, whole] = [Readable.from(chunks.map((chunk) => Buffer.from(chunk))), Buffer.concat(chunks)];
      const start = await readUpTo(stream, limit);
      expect(start.length).toBeGreaterThanOrEqual(Math.min(limit + 1, whole.length));
      expect(await readUpTo(stream, Infinity, start)).toEqual(whole);
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('a connection that breaks is a refusal, not a fault', async () => {
  const stream = new PassThrough();
  const reading = readUpTo(stream, 10);
  stream.destroy();
  await expect(reading).rejects.toMatchObject({ code: 400 });
  await expect(readUpTo(stream, 10)).rejects.toMatchObject({ code: 400 });
});
