import type { User } from '@assent/event-schema';
import { shownPurposes } from './catalogue/shown-purposes';
import { isoTime } from './iso-time';
import { SHOWN_ROOM } from './limits';
import { unpack } from './packed';
import type { UserView } from './records';

/** A user as packed JSON, cut so that most pieces are the same before and after a small change. */
export function userPieces(user: UserView, regulation: string, roomBytes: number = SHOWN_ROOM.change): string[] {
  const { id, organization_id, organization_user_id, status } = user;
  const fixed = { id, organization_id, organization_user_id, created_at: isoTime(user.created_at) };
  return [
    JSON.stringify(fixed).slice(0, -1),
    `,"version":${user.version},"updated_at":"${isoTime(user.updated_at)}",`,
    `${status.profileJson},"regulations":${JSON.stringify(status.regulations)},"consents":{"purposes":`,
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
