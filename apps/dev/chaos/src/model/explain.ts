import { isDeepStrictEqual } from 'node:util';
import { asCarriedOut } from './choosing';
import { apply } from './rules';
import type { Answer, Step, Views } from './steps';
import { World } from './world';

export interface Call {
  step: Step;
  /** Missing after an outage: the step may or may not have happened. */
  answer?: Answer;
}

/** Requests that were under way together, and what the API showed once all had ended. */
export interface Round {
  /** They were received after this time, and less than ten later. */
  at: number;
  calls: Call[];
  shown?: Views;
}

export interface Mismatch {
  /** The first round that no order of the requests explains. */
  round: number;
  text: string;
}

function differences(expected: Views, shown: Views): string {
  const describe = (view: unknown): string => JSON.stringify(view ?? 'nobody');
  return [...new Set([...Object.keys(expected), ...Object.keys(shown)])]
    .filter((key) => !isDeepStrictEqual(expected[key], shown[key]))
    .map((key) => `${key} should be ${describe(expected[key])}\n  but is ${describe(shown[key])}`)
    .join('\n');
}

/** Clicks that ask for the same and wait side by side may be stored as one. Only a `GET` tells which link it came by. */
function areAlike(one: Call, other: Call): boolean {
  const clickOf = ({ step }: Call): object | undefined =>
    step.do === 'choose' && step.click
      ? {
          ...asCarriedOut(step),
          id: asCarriedOut(step).id,
          click: step.click.method === 'GET' ? step.click : step.click.seenAt,
        }
      : undefined;
  return one !== other && clickOf(one) !== undefined && isDeepStrictEqual(clickOf(one), clickOf(other));
}

/**
 * Overlapping requests may be received in any order. So this searches for one order under which the model gives every
 * answer that Assent gave, and shows all that Assent showed. If there is none, it says how far the best one got.
 */
export function explain(rounds: Round[]): Mismatch | undefined {
  let furthest = { round: -1, progress: -1, text: '' };
  function deadEnd(round: number, progress: number, text: () => string): false {
    if (round > furthest.round || (round === furthest.round && progress > furthest.progress))
      furthest = { round, progress, text: text() };
    return false;
  }

  /** `ties` is how many more requests may have been received in the same millisecond as the one before. */
  function search(world: World, index: number, ties: number, open = rounds[index]?.calls ?? []): boolean {
    const round = rounds[index];
    if (!round) return true;
    const done = round.calls.length - open.length;

    const fitsNext = (call: Call, isTied: boolean): boolean => {
      const next = world.copy();
      const expected = apply(next, call.step, round.at + done + Number(!isTied));
      if (call.answer !== undefined && !isDeepStrictEqual(call.answer, expected)) {
        const [step, should, is] = [call.step, expected, call.answer].map((each) => JSON.stringify(each));
        return deadEnd(index, done, () => `${step} should answer ${should}, but answered ${is}`);
      }
      const rest = open.filter((other) => other !== call);
      return search(next, index, ties - Number(isTied), rest);
    };
    const foldsAway = (call: Call): boolean =>
      open.some((other) => areAlike(call, other) && [call.answer, undefined].includes(other.answer)) &&
      search(
        world,
        index,
        ties,
        open.filter((other) => other !== call),
      );
    const mayTie = ties > 0 && done > 0;
    const fits = open.some((call) => fitsNext(call, false) || (mayTie && fitsNext(call, true)) || foldsAway(call));
    if (fits || open.some(({ answer }) => answer !== undefined)) return fits;

    const { shown } = round;
    const expected = shown && world.views(Object.values(shown).some(({ events }) => events));
    if (isDeepStrictEqual(expected, shown)) return search(world, index + 1, ties);
    return deadEnd(index, Infinity, () => differences(expected ?? {}, shown ?? {}));
  }

  // A tie matters only if the two users are merged later, which is rare, and looking for one takes long.
  return [0, 1].some((ties) => search(new World(), 0, ties))
    ? undefined
    : { round: furthest.round, text: furthest.text };
}
