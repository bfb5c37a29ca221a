import { run } from './support/shell';

test('the model checker catches each fault that is planted in a copy of the build', async () => {
  const output = await run([process.execPath, 'dist/apps/dev/chaos/src/main.js', '--sabotage']);
  expect(output).toContain('Caught 3 of 3 planted faults.');
}, 600_000);
