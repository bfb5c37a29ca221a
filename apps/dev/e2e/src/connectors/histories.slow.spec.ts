import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { waitFor } from '@assent/test-stack';
import { reasonsOf } from '../audience/audience';
import { Connected, TOOLS } from './connected';

const SEEDS = process.env.CONNECTOR_SEEDS?.split(',') ?? ['a'];
const PEOPLE = Array.from({ length: 8 }, (_, n) => `person-${n}@example.com`);
const STEPS = 70;

function diceOf(seed: string) {
  let rolls = 0;
  return (sides: number) => createHash('sha256').update(`${seed} ${rolls++}`).digest().readUInt32BE() % sides;
}

/** Gives each person's last choice. A sign-up in the tool is none. */
async function play(both: Connected, roll: (sides: number) => number) {
  const { api, tool } = both;
  const last = new Map<string, boolean>();
  const choose = (enabled) => (address) => both.choose(address, enabled).then(() => last.set(address, enabled));
  const leave = (address) => tool.mails(address) && (tool.unsubscribe(address), last.set(address, false));
  const acts = [
    ...[true, true, true, true, false, false].map(choose),
    leave,
    leave,
    leave,
    // A sign-up that followed a lost unsubscription would leave no trace of it for anyone to find.
    async (address) => (await reasonsOf(api, [address]))[0] === 'refused' && !last.get(address) && tool.signUp(address),
    (address) => roll(4) === 0 && tool.mails(address) && tool.bounce(address, 'bounce'),
    (address) => roll(4) === 0 && api.ok('POST', '/v1/suppressions', { address, reason: 'manual' }),
    () => (tool.losesWebhooks = roll(2) === 0),
    () => (tool.isDown = roll(3) === 0),
  ];
  for (let step = 0; step < STEPS; step++) {
    await acts[roll(acts.length)](PEOPLE[roll(PEOPLE.length)]);
    // The pauses are part of the history: some acts race the connector, and some find it done.
    await sleep([2, 2, 40, 250][roll(4)]);
  }
  tool.isDown = false;
  return last;
}

test.concurrent.each(TOOLS.flatMap((Kind) => SEEDS.map((seed) => [Kind.name, seed, Kind])))(
  '%s, history %s: after one comparison both agree, and nobody whose last act was a refusal can be mailed',
  (name, seed, Kind) =>
    Connected.during(Kind, async (both) => {
      const { api, tool } = both;
      for (const address of PEOPLE) await both.choose(address, true);
      await both.connect();
      await both.settled();
      const last = await play(both, diceOf(`${name} ${seed}`));
      await waitFor('a comparison', async () => (await both.compare({ repair: true })).status === 'done');
      await both.settled();

      const { differences } = await both.compare();
      expect(differences.filter(({ problem }) => !/Compliance State/.test(problem))).toEqual([]);
      const reasons = await reasonsOf(api, PEOPLE);
      const allowed = PEOPLE.filter((_, n) => reasons[n] === 'granted');
      const refusedByTool = differences.map(({ address }) => address);
      expect(PEOPLE.filter((address) => tool.mails(address) || refusedByTool.includes(address))).toEqual(allowed);
      expect(allowed.filter((address) => last.get(address) === false)).toEqual([]);
    }),
);
