import type { ErrorBody } from '@assent/errors';
import type { Call } from './call';
import type { UserSelector } from './users';

/** How devices group choices. `_li` is legitimate interest. */
export const CHOICE_GROUPS = ['purposes', 'purposes_li', 'vendors', 'vendors_li'] as const;
export type ChoiceGroup = (typeof CHOICE_GROUPS)[number];

export type DeviceChoices = Record<ChoiceGroup, { enabled: string[]; disabled: string[] }>;

export function noChoices(): DeviceChoices {
  return {
    purposes: { enabled: [], disabled: [] },
    purposes_li: { enabled: [], disabled: [] },
    vendors: { enabled: [], disabled: [] },
    vendors_li: { enabled: [], disabled: [] },
  };
}

export interface ChoicesQuery {
  organizationId: string;
  user: UserSelector;
  regulation: string;
}

export interface StoredChoices {
  choices: DeviceChoices;
  createdMs: number;
  /** When the latest choice was made or cleared. `null` if there never was one under this regulation. */
  updatedMs: number | null;
  /** When each choice was made, at its place in `choices`. */
  timesMs: Record<ChoiceGroup, { enabled: number[]; disabled: number[] }>;
  /** The choices that were taken back with `null`, and when. */
  cleared?: [group: ChoiceGroup, id: string, atMs: number][];
  /** When the earliest choice that still stands was made. */
  firstMs: number | null;
  /** The granted purposes that have lapsed, if any have. */
  lapsed?: string[];
}

/** What a device sent, still unread: the sync service checks it. */
export interface DeviceRequest {
  body: unknown;
  /** The public key from the query, for a body that has none. */
  key?: string;
  receivedAtMs: number;
}

export type SyncAnswer = (
  { synced: true } | { synced: false; user: { token: { created: string; updated: string; consents: DeviceChoices } } }
) & {
  /** Grants that no longer hold, if there are any. They stay in `enabled`, which is what the person chose. */
  expired?: Record<'purposes' | 'vendors', string[]>;
};

export type DeviceEventResult =
  { status: 'stored' | 'duplicate' | 'ignored'; conflict?: true } | { status: 'refused'; error: ErrorBody };

export interface DeviceSubjects {
  'assent.devices.sync': Call<DeviceRequest, SyncAnswer>;
  'assent.devices.record': Call<DeviceRequest, { results: DeviceEventResult[] }>;
  /**
   * A user's choices, now or as they stood just before `beforeMs`. `null` for an unknown user, and also for one who has
   * an organization user ID and is not named by it, unless `anyUser` says that the organization itself is asking.
   * With `formerOwner`, they are those of the user who has given up the organization user ID.
   */
  'assent.choices.read': Call<
    ChoicesQuery & { beforeMs?: number; anyUser?: boolean; formerOwner?: boolean },
    StoredChoices | null
  >;
  /** The present choices of many users. It answers as many queries as fit a reply, from the first on. */
  'assent.choices.read-many': Call<{ queries: ChoicesQuery[] }, (StoredChoices | null)[]>;
}
