import type { User } from '@assent/event-schema';
import { shownPurposes } from '../catalogue/shown-purposes.rules';
import { isoTime } from './iso-time.rules';
import { SHOWN_ROOM } from '../status/limits.rules';
import { unpack } from '../packed-text/packed.rules';
import type { UserView } from './records.rules';
import { rememberingLast } from './remembering.rules';

const opening = rememberingLast(
  (id: string, organization_id: string, organization_user_id: string | null, createdAt: Date) =>
    JSON.stringify({ id, organization_id, organization_user_id, created_at: isoTime(createdAt) }).slice(0, -1),
);
const beforePurposes = rememberingLast(
  (profile: string, regulations: string) => `${profile},"regulations":${regulations},"consents":{"purposes":`,
);
const afterPurposes = rememberingLast(
  (channels: string, vendors: string) => `,"channels":${channels},"vendors":${vendors}`,
);

/** A user as packed JSON, cut so that most pieces are the same before and after a small change. */
export function userPieces(user: UserView, regulation: string, roomBytes: number = SHOWN_ROOM.change): string[] {
  const { status } = user;
  return [
    opening(user.id, user.organization_id, user.organization_user_id, user.created_at),
    `,"version":${user.version},"updated_at":"${isoTime(user.updated_at)}",`,
    beforePurposes(status.profileJson, JSON.stringify(status.regulations)),
    shownPurposes(user, regulation, roomBytes),
    afterPurposes(status.json(regulation, 'channels'), status.json(regulation, 'vendors')),
    `${status.json(regulation, 'strings')}}}`,
  ];
}

export function userJson(user: UserView, regulation: string): string {
  return unpack(userPieces(user, regulation, SHOWN_ROOM.answer).join(''));
}

export function presentUser(user: UserView, regulation: string): User {
  return JSON.parse(userJson(user, regulation)) as User;
}
