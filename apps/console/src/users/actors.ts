import type { Actor, HistoryEntry } from '../api/types';
import type { IconName } from '../ui/icon';

export const ACTORS: Record<Actor['type'], { label: string; icon: IconName }> = {
  key: { label: 'API', icon: 'api' },
  link: { label: 'Link', icon: 'links' },
  token: { label: 'Consent token', icon: 'users' },
  device: { label: 'Device', icon: 'device' },
  import: { label: 'Import', icon: 'purposes' },
  recovery: { label: 'Recovery', icon: 'back' },
  retention: { label: 'Retention', icon: 'waiting' },
  unknown: { label: 'Not recorded', icon: 'waiting' },
};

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
