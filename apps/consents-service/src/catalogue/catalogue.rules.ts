import type { NamedItem } from './items.rules';
import { Names } from './names.rules';

const DAY_MS = 86_400_000;

/** As much of a purpose as choices depend on. It holds no text. */
export interface PurposeFacts extends NamedItem {
  lifetime_days: number | null;
  last_version: number;
  /** Oldest first. */
  versions: [version: number, fromMs: number, requiresNewConsent: boolean, hash?: string][];
}

export interface CatalogueFacts {
  /** The organization's `validate_purpose_id`. */
  is_strict: boolean;
  purposes: PurposeFacts[];
  preferences: { id: string; value_ids: string[] }[];
}

export interface Lapse {
  atMs: number;
  /** The wording has changed since, and needs new consent. */
  isOutdated: boolean;
}

/** A change of wording counts at once, also where the clock that dated it is ahead of this one. */
export function hasLapsed(lapse: Lapse | undefined, nowMs: number = Date.now()): boolean {
  return lapse !== undefined && (lapse.isOutdated || lapse.atMs <= nowMs);
}

/** An organization's catalogue at one revision, as writes and reads of choices consult it. */
export class Catalogue {
  readonly isStrict: boolean;
  readonly purposes: Names<PurposeFacts>;
  /** Every preference that it has ever had, with every value. */
  readonly preferences: ReadonlyMap<string, ReadonlySet<string>>;

  constructor({ is_strict, purposes, preferences }: CatalogueFacts) {
    this.isStrict = is_strict;
    this.purposes = new Names(purposes);
    this.preferences = new Map(preferences.map(({ id, value_ids }) => [id, new Set(value_ids)]));
  }

  /** None if the name stood for no purpose at that time, or for one that was deleted. */
  versionAt(name: string, atMs: number): number | undefined {
    const item = this.purposes.takingsOf(name).findLast((taking) => taking.atMs <= atMs)?.item;
    const isLive = this.purposes
      .holdersOf(item?.id ?? '')
      .some((held) => held.item === item && held.fromMs <= atMs && atMs < held.untilMs);
    return isLive ? item?.versions.findLast(([, fromMs]) => fromMs <= atMs)?.[0] : undefined;
  }

  hasVersion(name: string, version: number): boolean {
    return this.purposes.holdersOf(name).some(({ item }) => version <= item.last_version);
  }

  /** No number is used twice under one name, so the two tell which words are meant. */
  wordingOf(name: string, version: number): { purposeId: string; version: number; hash: string } | undefined {
    for (const { item } of this.purposes.holdersOf(name)) {
      const hash = item.versions.findLast(([number]) => number === version)?.[3];
      if (hash) return { purposeId: item.id, version, hash };
    }
    return undefined;
  }

  /** When a grant lapses, if it ever does. One with no version is taken to be older than every change of wording. */
  lapseOf(name: string, grantedMs: number, version = 0): Lapse | undefined {
    const purpose = this.purposes.latest(name);
    if (!purpose) return undefined;
    const outdatedMs = purpose.versions.find(([number, , marked]) => marked && number > version)?.[1] ?? Infinity;
    const atMs = Math.min(grantedMs + (purpose.lifetime_days ?? Infinity) * DAY_MS, Math.max(grantedMs, outdatedMs));
    return atMs === Infinity ? undefined : { atMs, isOutdated: outdatedMs !== Infinity };
  }
}
