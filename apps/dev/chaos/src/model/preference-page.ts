// The preference page of an organization with no catalogue, which lists the purposes that the person's status names.
import { choose, isOutdated } from './choosing';
import {
  type Answer,
  type Choices,
  type Leave,
  REGULATIONS,
  type Regulation,
  type Save,
  type Topic,
  grantsIn,
  itemOf,
  only,
  topicsIn,
} from './steps';
import { type Person, type World, standingOf, statusOf } from './world';

function listedFor(person: Person | undefined, regulation: Regulation): Topic[] {
  const items = (Object.keys(person ? standingOf(person, regulation) : {}) as Topic[]).map(itemOf);
  return items.filter((item) => item.startsWith('purposes/')) as Topic[];
}

/** A refusal always counts. A grant needs its box to be there still, and in a repeated form must undo nothing later. */
export function save(world: World, { name, regulation, id, seenAt, choices }: Save, now: number): Answer {
  const person = world.find({ name });
  const isRepeat = world.ownerOf(id) !== undefined;
  const counts = (value: Choices[Topic], topic: Topic): boolean =>
    !value ||
    (listedFor(person, regulation).includes(topic) &&
      !(isRepeat && isOutdated(person, regulation, { [topic]: value }, seenAt)));
  const saved = only(choices, counts);
  choose(world, { do: 'choose', door: 'link', name, regulation, id: isRepeat ? undefined : id, choices: saved }, now);
  return topicsIn(saved).length < topicsIn(choices).length ? 'button' : 'ok';
}

/** It refuses what the page lists, and every grant under every regulation, also those of the name's heir. */
export function leave(world: World, { name, regulation }: Leave, now: number): Answer {
  const people = [world.find({ name }), world.heirOf(name)].filter((person) => person !== undefined);
  const refusals = REGULATIONS.map((each): [Regulation, Choices] => {
    const topics = people.flatMap((person) => [
      ...topicsIn(grantsIn(statusOf(person, each))),
      ...(each === regulation ? listedFor(person, each) : []),
    ]);
    return [each, Object.fromEntries(topics.map((topic) => [topic, topic === 'topics/news' ? '' : false]))];
  });
  for (const [each, choices] of refusals)
    choose(world, { do: 'choose', door: 'link', name, regulation: each, choices }, now);
  return 'ok';
}
