import { type Choices, REGULATIONS, type Regulation, type Topic, isWithdrawal, satisfies } from './steps';
import { type Person, type Standing, type World, standingOf, store } from './world';

/** Two people's arrivals say nothing about each other, so in a tie the refusal wins: it is recorded once more. */
function settleTies(kept: Person, regulation: Regulation, before: Standing, now: number): void {
  const after = standingOf(kept, regulation);
  const lost = new Map<number, Choices>();
  for (const [topic, { value, since }] of Object.entries(before)) {
    const winner = after[topic as Topic];
    if (isWithdrawal(value) && winner?.since === since && !satisfies(winner.value, value))
      lost.set(since, { ...lost.get(since), [topic]: value });
  }
  for (const [countsFrom, choices] of lost) store(kept, now - 0.01, { regulation, choices, countsFrom });
}

/** Every event moves with its own time. */
export function merge(world: World, kept: Person, other: Person, now: number): void {
  const before = REGULATIONS.map((regulation) => [regulation, standingOf(kept, regulation)] as const);
  world.remove(other);
  kept.devices = [...kept.devices, ...other.devices];
  kept.formerNames = [...kept.formerNames, ...other.formerNames];
  world.bequeath(other.name, kept);

  // They arrive just before this request, in the order that they had.
  const moved = [...other.events].sort((a, b) => a.arrivedAt - b.arrivedAt);
  kept.events = [...kept.events, ...moved.map((event, index) => ({ ...event, arrivedAt: now - 0.5 + index / 1000 }))];
  for (const [regulation, standing] of before) settleTies(kept, regulation, standing, now);
}
