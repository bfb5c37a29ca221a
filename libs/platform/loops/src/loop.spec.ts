import { register } from '@prometheus-io/client';
import { Loop } from './loop';

test('a failing step is retried, logged once, and shown as failing until it recovers', async () => {
  const failing = async () =>
    (await register.getSingleMetric('assent_background_work_failing').get()).values[0]?.value ?? 0;
  const messages = [];
  const write = (_fields, message) => messages.push(message);
  const seen = [];

  await new Promise((resolve) => {
    const step = async () => {
      if (seen.push(await failing()) <= 2) throw new Error('down');
      if (seen.length === 4) resolve(loop.stop());
      return true;
    };
    const loop = new Loop({ name: 'test', log: { info: write, error: write }, idleMs: 60_000, step });
    loop.start();
  });

  expect(seen).toEqual([0, 1, 1, 0]);
  expect(messages).toEqual(['Background work failed; retrying', 'Background work recovered']);
});
