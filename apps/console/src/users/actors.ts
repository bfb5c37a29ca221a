import type { Actor, HistoryEntry } from '../api/types';
import type { IconName } from '../ui/icon';

export const ACTORS: Record<Actor['type'], { label: string; icon: IconName }> = {
  key: { label: 'API', icon: 'api' },
  member: { label: 'Staff', icon: 'members' },
  link: { label: 'Link', icon: 'links' },
  token: { label: 'Consent token', icon: 'users' },
  device: { label: 'Device', icon: 'device' },
  import: { label: 'Import', icon: 'purposes' },
  recovery: { label: 'Recovery', icon: 'back' },
  connector: { label: 'Mail tool', icon: 'connectors' },
  retention: { label: 'Retention', icon: 'waiting' },
  unknown: { label: 'Not recorded', icon: 'waiting' },
};

/** In full, where there is no tooltip. A receipt knows a member only by their ID. */
export function actorName({ type, id, email }: Actor): string {
  if (email) return email;
  return id ? `${type === 'member' ? 'Member' : 'API key'} ${id}` : ACTORS[type].label;
}

export const DEEDS: Record<HistoryEntry['type'], string> = {
  'event.created': 'Event',
  'event.confirmed': 'Confirmed',
  'event.updated': 'Edited',
  'event.deleted': 'Deleted',
  'user.created': 'User created',
  'user.updated': 'Profile changed',
  'user.renamed': 'Renamed',
  'user.merged': 'Merged',
};
