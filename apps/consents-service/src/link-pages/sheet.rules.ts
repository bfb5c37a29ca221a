import type { Path } from '@assent/choices';
import {
  type CataloguePurpose,
  type GivenText,
  type ListedPreference,
  type ListedPurpose,
  type Localized,
  MAX_LISTED_PURPOSES,
  type Preference,
  type Translations,
  localize,
} from '@assent/contracts';
import { valueIdsIn } from '@assent/event-schema';
import { jsonBytes } from '@assent/validation';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { isLapsedGrant } from '../catalogue/shown-purposes.rules';
import { Status } from '../status/status.rules';
import { type Person, wholeStatus } from './grants.rules';

/** Purposes may share preferences, so the catalogue's own limits do not bound a page. */
const MAX_LISTED = { values: 2000, bytes: 1024 * 1024 };

/** The part of the catalogue that the preference page lists, with all translations. */
export interface Offer {
  purposes: CataloguePurpose[];
  preferences: Preference[];
  catalogue?: Catalogue;
}

/** The purposes that a page is limited to. */
export interface Narrowing {
  ids: string[];
  /** The link names them, so they are listed also if the catalogue lacks them or has them under other regulations. */
  isOwn: boolean;
}

/** Anyone who holds a digest link can change its query, so that may only pick from the organization's list. */
export function narrowingOf(
  configured: string[],
  { purposesId, byDigest }: { purposesId?: string[]; byDigest: boolean },
  catalogue: Catalogue | undefined,
): Narrowing | undefined {
  if (!purposesId) return configured.length > 0 ? { ids: configured, isOwn: false } : undefined;
  const itemOf = (name: string): string => catalogue?.purposes.latest(name)?.id ?? name;
  const allowed = byDigest && configured.length > 0 ? new Set(configured.map(itemOf)) : undefined;
  const ids = [...new Set(purposesId)].filter((name) => allowed?.has(itemOf(name)) ?? true);
  return { ids, isOwn: true };
}

/** The purposes that a person's status names, whatever it says of them. */
function purposeIdsOf(status: Status, regulation: string): string[] {
  const entries = status.entriesIn(regulation, 'purposes');
  // Grants come first, so that they are never the ones that a full page leaves out.
  const grants = entries.filter(([[, , , field], value]) => field === 'enabled' && value);
  return [...new Set([...grants, ...entries].map(([[, , id = '']]) => id))];
}

/** Lays out one person's choices, in the reader's languages. */
export class SheetMaker {
  private readonly status: Status;
  private readonly usedIds: Set<string>;
  private readonly left = { ...MAX_LISTED };

  constructor(
    private readonly person: Person | undefined,
    private readonly regulation: string,
    private readonly languages: string[],
  ) {
    this.status = person ? wholeStatus(person, regulation) : new Status();
    this.usedIds = new Set(purposeIdsOf(this.status, regulation));
  }

  /** With no purposes on offer, it lists those that the person's status names, by their IDs. */
  list({ purposes, preferences, catalogue }: Offer, narrowing?: Narrowing): ListedPurpose[] {
    const bare = (id: string): ListedPurpose => ({ id, names: [id], ...this.standingOf(id), preferences: [] });
    if (purposes.length === 0 && !narrowing) return [...this.usedIds].slice(0, MAX_LISTED_PURPOSES).sort().map(bare);

    const byId = new Map(preferences.map((preference) => [preference.id, preference]));
    const listed = purposes.flatMap((purpose) => this.listPurpose(purpose, byId, catalogue, narrowing?.isOwn) ?? []);
    const names = new Set(listed.flatMap((purpose) => purpose.names));
    const lacking = narrowing?.ids.filter((id) => !names.has(id) && (narrowing.isOwn || this.usedIds.has(id))) ?? [];
    return [...listed, ...lacking.map(bare)];
  }

  private listPurpose(
    purpose: CataloguePurpose,
    preferences: Map<string, Preference>,
    catalogue?: Catalogue,
    isAskedFor = false,
  ): ListedPurpose | undefined {
    const names = catalogue?.purposes.groupOf(purpose.id) ?? [purpose.id];
    const usedId = names.find((name) => this.usedIds.has(name));
    const { regulations_id: regulations = [], preferences_id = [] } = purpose;
    const applies = regulations.length === 0 || regulations.some((each) => each.toLowerCase() === this.regulation);
    if (!applies && !isAskedFor && usedId === undefined) return undefined;

    const id = usedId ?? purpose.id;
    return {
      id,
      names,
      version: purpose.version,
      name: this.localize(purpose.description),
      details: this.localize(purpose.details),
      whenEnabled: this.localize(purpose.enabled_status_description),
      whenDisabled: this.localize(purpose.disabled_status_description),
      ...this.standingOf(id),
      preferences: [...new Set(preferences_id)].flatMap((each) => this.listPreference(id, preferences.get(each)) ?? []),
    };
  }

  private listPreference(purposeId: string, preference: Preference | undefined): ListedPreference | undefined {
    if (!preference?.values.length || preference.values.length > this.left.values || this.left.bytes <= 0)
      return undefined;
    const [, value, changedMs = 0] =
      this.status.get([this.regulation, 'purposes', purposeId, 'values', preference.id]) ?? [];
    const listed = {
      id: preference.id,
      name: this.localize(preference.name) as Localized,
      description: this.localize(preference.description),
      isSingle: preference.type === 'single',
      values: preference.values.map(({ id, name }) => ({ id, name: this.localize(name) as Localized })),
      chosen: valueIdsIn(value as string | null | undefined),
      changedMs,
    };
    this.left.values -= listed.values.length;
    this.left.bytes -= jsonBytes(listed);
    return listed;
  }

  private standingOf(id: string): Pick<ListedPurpose, 'state' | 'changedMs'> {
    const path: Path = [this.regulation, 'purposes', id, 'enabled'];
    const [, enabled, changedMs = 0] = this.status.get(path) ?? [];
    if (enabled !== true) return { state: enabled === false ? 'refused' : 'open', changedMs };
    return { state: isLapsedGrant(this.status, this.person?.catalogue, path) ? 'lapsed' : 'granted', changedMs };
  }

  /** Stored texts are always maps. */
  private localize(text: GivenText | null | undefined): Localized | undefined {
    return localize(text as Translations | undefined, this.languages);
  }
}
