import { type Choice, type ChoiceMap, valueIn } from '../device/choices.rules';

/**
 * What the person chose, out of a device's whole state. What stayed as it was may be stale, and is left out: a grant
 * from last month must not undo yesterday's unsubscribe link. The exception is a person who saves without a change, or
 * refuses everything. They mean the refusals in front of them, even if they have agreed elsewhere since.
 */
export function intendedChoices(current: ChoiceMap, previous: ChoiceMap): Choice[] {
  const all = [...current.values()];
  const isChanged = (choice: Choice): boolean => valueIn(previous, choice) !== choice.enabled;
  const consentsToSomething = all.some(({ group, enabled }) => enabled && !group.endsWith('_li'));
  const reaffirmsRefusals = !all.some(isChanged) || !consentsToSomething;
  return all.filter((choice) => isChanged(choice) || (reaffirmsRefusals && !choice.enabled));
}

/** Refusals of something that the device showed as granted. */
export function withdrawals(choices: Choice[], previous: ChoiceMap): Choice[] {
  return choices.filter((choice) => !choice.enabled && valueIn(previous, choice) === true);
}

/** Nobody withdraws a grant before it was made. If a device says so, its clock is behind. */
export function precedesItsGrant(withdrawn: Choice[], storedThen: ChoiceMap, storedNow: ChoiceMap): boolean {
  return withdrawn.some((choice) => valueIn(storedNow, choice) === true && valueIn(storedThen, choice) !== true);
}

/** Grants that would undo a refusal which the device never showed. With no time to go by, the refusal stands. */
export function doubtfulGrants(choices: Choice[], previous: ChoiceMap, stored: ChoiceMap): Choice[] {
  return choices.filter(
    (choice) => choice.enabled && valueIn(stored, choice) === false && valueIn(previous, choice) !== false,
  );
}
