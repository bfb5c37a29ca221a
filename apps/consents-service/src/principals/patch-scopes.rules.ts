// One route serves both ordinary writes and rewrites, so what a PATCH needs depends on what it would do to the locked row.
import { type Principal, SCOPES, type Scope, type UserSelector, assertScopes, hasScope } from '@assent/contracts';
import { type ConsentEvent, type EventPatch, type UserInput, editsEvent } from '@assent/event-schema';
import type { UserView } from '../users/records.rules';

function need({ scopes = SCOPES }: Principal, scope: Scope, reason: string): void {
  assertScopes(scopes, [scope], reason);
}

/** A patch is spread over the stored event, so a field that is there but undefined would erase the event's own. */
const definedIn = <Fields extends object>(fields: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;

/** Gives the patch to apply. Confirming needs `write`, and any other change `rewrite`. */
export function permittedEventPatch(principal: Principal, patch: EventPatch, stored?: ConsentEvent): EventPatch {
  if (hasScope(principal, 'write') && hasScope(principal, 'rewrite')) return patch;
  // Comparing with the stored event would let a key that may not read test its guesses.
  const edits = editsEvent(patch, hasScope(principal, 'read') ? stored : undefined);
  if (edits) need(principal, 'rewrite', 'This edits the event.');

  const { id, regulation, created_at, status, user } = patch;
  if (status === 'confirmed' && (!edits || stored?.status === 'pending_approval'))
    need(principal, 'write', 'This confirms the event.');
  if (edits) return patch;
  const named = user && definedIn({ id: user.id, organization_user_id: user.organization_user_id });
  return definedIn({ id, regulation, created_at, user: named, status });
}

/** Gives the change to apply. Choices need `write`, and another organization user ID `rewrite`. */
export function permittedUserInput(
  principal: Principal,
  input: UserInput,
  named: UserSelector,
  stored?: Pick<UserView, 'organization_user_id'>,
): UserInput {
  if (input.consents) need(principal, 'write', 'This records choices.');
  const wanted = input.organization_user_id;
  if (wanted == null || hasScope(principal, 'rewrite')) return input;

  const known = hasScope(principal, 'read') ? stored?.organization_user_id : undefined;
  if (wanted !== (known ?? named.organizationUserId)) need(principal, 'rewrite', 'This renames the user.');
  return { ...input, organization_user_id: undefined };
}
