// Replicas of the last release share the servers with today's, so each request reaches either at every step.
import { logProblems } from '../evidence/evidence';
import { run } from './support/shell';
import { fill } from './upgrade/fill';
import { fillE4af30f, readOutE4af30f } from './upgrade/fill-e4af30f';
import { Installation, logIn } from './upgrade/installation';
import { readOut, withoutAdditions } from './upgrade/read-out';
import { BUILD_TIMEOUT_MS, type Version, buildRelease, today } from './upgrade/releases';

let release: Version;
beforeAll(async () => {
  release = await buildRelease('e4af30f');
}, BUILD_TIMEOUT_MS);

test('every kind of thing can be stored and read meanwhile, and reads the same afterwards', async () => {
  const installation = await Installation.start();
  const old = await installation.run(release);
  const throughOld = await logIn(old);
  const current = await installation.run(today);
  const api = throughOld.with({ url: current.endpoints.url });

  await fill(throughOld);
  const held = await fillE4af30f(api);
  const meanwhile = { ...(await readOut(api, [])), ...(await readOutE4af30f(throughOld, held)) };
  await old.stop();

  const afterwards = { ...(await readOut(api, [])), ...(await readOutE4af30f(api, held)) };
  for (const [what, then] of Object.entries(meanwhile))
    expect({ [what]: withoutAdditions(afterwards[what], then, new Set()) }).toEqual({ [what]: then });
  expect(await logProblems(api, {}, current.endpoints)).toEqual([]);
  await current.stop();
}, 300_000);

test('the model explains what they do together, through every door', async () => {
  const flags = ['--calm', '24', '--seed', 'rolling', '--beside', release.root];
  const output = await run([process.execPath, 'dist/apps/dev/chaos/src/main.js', ...flags]);
  expect(output).toContain('The model explains every answer');
  expect(output).toMatch(/Requests that failed, and were sent again +0\n/);
}, 300_000);
