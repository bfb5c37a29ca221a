import type { User } from '@assent/event-schema';
import { shownPurposes } from '../catalogue/shown-purposes.rules';
import { SHOWN_ROOM } from './limits.rules';
import { membersOf, unpack } from '../packed-text/packed.rules';
import type { UserView } from '../users/records.rules';

/**
 * A user as packed JSON. The sections of their status go in as they are stored, so a thousand vendors are neither
 * inflated nor parsed. It is cut so that most pieces are the same before and after a small change.
 */
export function userPieces(user: UserView, regulation: string, roomBytes: number = SHOWN_ROOM.change): string[] {
  const { id, organization_id, organization_user_id, created_at, version, updated_at, status } = user;
  return [
    `{${membersOf({ id, organization_id, organization_user_id, created_at })}`,
    `,${membersOf({ version, updated_at })},`,
    `${status.profileJson},${membersOf({ regulations: status.regulations })},"consents":{"purposes":`,
    shownPurposes(user, regulation, roomBytes),
    `,"channels":${status.json(regulation, 'channels')},"vendors":${status.json(regulation, 'vendors')}`,
    `${status.json(regulation, 'strings')}}}`,
  ];
}

export function userJson(user: UserView, regulation: string): string {
  return unpack(userPieces(user, regulation, SHOWN_ROOM.answer).join(''));
}

export function presentUser(user: UserView, regulation: string): User {
  return JSON.parse(userJson(user, regulation)) as User;
}
