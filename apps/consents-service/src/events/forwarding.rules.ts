// An event that names a former ID may be a stranger's, and reaches the ID's last owner all the same if it withdraws.
import { type Assignment, choicesOf, consentsOf, isGrant, isWithdrawal } from '@assent/choices';
import type { ConsentEvent, EventInput } from '@assent/event-schema';
import { LANGUAGE_PATTERN } from '@assent/validation';
import { shownIn, withWordingOf } from '../catalogue/wording.rules';
import { statusOf } from './add-event.rules';

/** A word such as `link` or `sdk-web`. Other text might name somebody. */
const SOURCE_TYPE = /^[\w.:-]{1,64}$/;

/**
 * All of an event that may reach the former owner: what is withdrawn, when, under which wording, and by what kind of way.
 * Anything else could be about the stranger, and would outlive their erasure in somebody else's history.
 */
export function refusalOnly(event: EventInput | ConsentEvent, withdrawals: Assignment[]): EventInput {
  const given = event as EventInput & { language?: unknown };
  const { id, created_at, confirmed_at, refusals_effective_at, regulation, source, language } = given;
  const isPlain = (text: unknown, pattern: RegExp): boolean => typeof text === 'string' && pattern.test(text);
  return {
    id,
    created_at,
    confirmed_at,
    refusals_effective_at,
    regulation,
    status: statusOf(given),
    consents: withWordingOf(consentsOf(withdrawals), shownIn(event.consents)),
    source: isPlain(source?.type, SOURCE_TYPE) ? { type: source?.type } : undefined,
    ...(isPlain(language, LANGUAGE_PATTERN) && { language }),
  };
}

/** Whether a program's event under a former ID was a mere refusal. It then made a user who is only the owner's shadow. */
export function isMereRefusal({ user, regulation, consents }: ConsentEvent): boolean {
  const choices = choicesOf(regulation, consents);
  return user.organization_user_id !== undefined && choices.some(isWithdrawal) && !choices.some(isGrant);
}
