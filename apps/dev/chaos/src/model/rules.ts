import { choose } from './choosing';
import { edit } from './editing';
import { merge } from './merging';
import { leave, save } from './preference-page';
import { type Answer, type Step, forDevices, grantsIn, isEmpty } from './steps';
import { type Event, type Person, type World, statusOf, store } from './world';

function rename(world: World, person: Person, name: string): Answer {
  if (person.name === name) return 'ok';
  if (world.find({ name })) return 'refused';
  world.take(name);
  world.bequeath(person.name, person);
  person.name = name;
  return 'ok';
}

/** Carries out a step that is received at `now`, and says what Assent must answer. */
export function apply(world: World, step: Step, now: number): Answer {
  if (step.do === 'choose') return choose(world, step, now);
  if (step.do === 'edit') return edit(world, step, now);
  if (step.do === 'save') return save(world, step, now);
  if (step.do === 'leave') return leave(world, step, now);

  const person = world.find(step);
  if (step.do === 'create') return person ? 'refused' : rename(world, world.add(), step.name);
  if (!person) return 'refused';

  switch (step.do) {
    case 'delete':
      if (world.ownerOf(step.id) !== person) return 'refused';
      person.events = person.events.filter(({ id }) => id !== step.id);
      return 'ok';
    case 'overwrite':
      store(person, now, { choices: step.choices, regulation: step.regulation });
      return 'ok';
    case 'rename':
      return rename(world, person, step.to);
    case 'merge': {
      const other = world.find(step.other);
      if (!other) return world.heirOf(step.other.name) === person ? 'ok' : 'refused';
      if (other !== person) merge(world, person, other, now);
      return 'ok';
    }
    case 'erase':
      for (const holder of person.formerNames.map((name) => world.find({ name })))
        if (isShadow(holder)) world.remove(holder);
      world.remove(person);
      return 'ok';
    case 'sync':
      return forDevices(statusOf(person, step.regulation));
  }
}

/** Nothing but refusals under somebody's former name has made them, so they go with that person's erasure. */
function isShadow(person: Person | undefined): person is Person {
  const isRefusal = ({ isNamed, choices }: Event): boolean =>
    isNamed && !isEmpty(choices) && isEmpty(grantsIn(choices));
  return person !== undefined && person.events.length > 0 && person.events.every(isRefusal);
}
