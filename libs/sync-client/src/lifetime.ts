import type { Options } from './options';
import { GROUPS, type Sections } from './sections';

type Rules = Pick<Options, 'consentDuration' | 'deniedConsentDuration' | 'ignoreBeforeMs'>;

/** For granted purposes: the version that was agreed to, and when, in minutes since 1970. */
export type Stamps = [purpose: number, version: number, minute: number][];

interface Stamped {
  sections: Sections;
  stamps?: Stamps;
}

export const hasChoices = (sections: Sections): boolean =>
  GROUPS.some((group) => Object.values(sections[group]).flat()[0]);

/** Choices made before this time no longer count. A date that is still to come would void every new choice. */
export function cutOffMs({ consentDuration, ignoreBeforeMs }: Rules, nowMs: number): number {
  return Math.max(0, nowMs - (consentDuration ?? Infinity) * 1000, ignoreBeforeMs <= nowMs ? ignoreBeforeMs : 0);
}

/** Legitimate interest is no consent, so a status may have some and still refuse everything. */
export function isStale(sections: Sections, chosenMs: number, rules: Rules, nowMs: number): boolean {
  const grants = sections.purposes.enabled[0] ?? sections.vendors.enabled[0];
  const isDeniedTooLong = !grants && nowMs - chosenMs > (rules.deniedConsentDuration ?? Infinity) * 1000;
  return hasChoices(sections) && (chosenMs < cutOffMs(rules, nowMs) || isDeniedTooLong);
}

/** Stamps the grants of these purposes with the wording on the page. The other grants keep their stamps. */
export function stampsOf({ sections, stamps = [] }: Stamped, ids: string[], atMs: number, options: Options): Stamps {
  const added = ids.flatMap((id): Stamps => {
    const wording = options.wording?.[id];
    return wording ? [[options.purposes![id]!, wording.version, Math.floor(atMs / 60_000)]] : [];
  });
  const byPurpose = new Map([...stamps, ...added].map((stamp) => [stamp[0], stamp]));
  return sections.purposes.enabled.flatMap((number) => (byPurpose.has(number) ? [byPurpose.get(number)!] : []));
}

/** A lapsed grant becomes no choice. It may have been renewed elsewhere, so a sync is then due. */
export function withoutLapsed<State extends Stamped>(
  state: State,
  chosenMs: number,
  options: Options,
  nowMs: number,
): State {
  const { enabled, disabled } = state.sections.purposes;
  const lapsed = Object.entries(options.wording ?? {}).flatMap(([id, { validFrom = 0, lifetime = Infinity }]) => {
    const number = options.purposes![id]!;
    const [, version = 0, minute = chosenMs / 60_000] = state.stamps?.find(([purpose]) => purpose === number) ?? [];
    return enabled.includes(number) && (version < validFrom || nowMs / 1000 - minute * 60 > lifetime) ? number : [];
  });
  const purposes = { enabled: enabled.filter((number) => !lapsed.includes(number)), disabled };
  return lapsed[0] ? { ...state, sections: { ...state.sections, purposes }, sync: undefined } : state;
}
