import type { ListedPreference, ListedPurpose, PreferenceSheet, ShownSheet, Ticks } from '@assent/contracts';
import type { Purpose } from '@assent/event-schema';

export interface Changes {
  purposes: Purpose[];
  /** The page was too far out of date for all of it to be saved. */
  wasStale: boolean;
  /** Values were picked under a purpose that the person left unticked. */
  hadStrayValues?: true;
}

type Shown = ShownSheet['purposes'][number];

const without = (ids: string[], others: string[]): string[] => ids.filter((id) => !others.includes(id));
const valuesIn = ({ values }: Ticks, id: string): string[] => values.find(([each]) => each === id)?.[1] ?? [];
const wordingOf = (shown?: Shown): Pick<Purpose, 'version' | 'language'> => ({
  version: shown?.version,
  language: shown?.language,
});

function valuesFrom(values: [id: string, valueIds: string[]][]): Purpose['values'] {
  if (values.length === 0) return undefined;
  return Object.fromEntries(values.map(([id, valueIds]) => [id, { value: valueIds.join(',') }]));
}

/**
 * A preference is stored whole. So what was ticked and unticked is applied to the values as they are now, and one that
 * was dropped elsewhere does not come back with the rest.
 */
function changeValues(
  now: ListedPreference,
  before: string[],
  after: string[],
  sinceMs: number,
): { values?: string[]; wasStale: boolean } {
  const [added, removed] = [without(after, before), without(before, after)];
  const isOutdated = now.changedMs > sinceMs;
  const granted = added.filter((id) =>
    isOutdated ? now.chosen.includes(id) : now.values.some((value) => value.id === id),
  );
  const kept = without(now.chosen, [...removed, ...granted]);
  const values = now.isSingle && granted.length > 0 ? granted.slice(0, 1) : [...kept, ...granted];
  return {
    values: granted.length + removed.length > 0 ? values : undefined,
    wasStale: granted.length < added.length || (isOutdated && without(values, after).length > 0),
  };
}

function changePurpose(now: ListedPurpose | undefined, shown: Shown, ticks: Ticks, sinceMs: number): Changes {
  const isChanged = ticks.enabled !== shown.ticks.enabled;
  const differs = now !== undefined && now.changedMs > sinceMs && (now.state === 'granted') !== ticks.enabled;
  let wasStale = ticks.enabled ? isChanged && (!now || differs) : !isChanged && differs;
  const enabled = isChanged && !wasStale ? ticks.enabled : undefined;

  const values: [string, string[]][] = [];
  let hadStrayValues: true | undefined;
  for (const preference of now?.preferences ?? []) {
    const [before, picked] = [valuesIn(shown.ticks, preference.id), valuesIn(ticks, preference.id)];
    const stray = ticks.enabled ? [] : without(picked, before);
    // Whoever has just unticked the purpose is leaving, and needs no advice.
    if (stray.length > 0 && !isChanged) hadStrayValues = true;
    const after = stray.length > 0 && preference.isSingle ? before : without(picked, stray);
    const change = changeValues(preference, before, after, sinceMs);
    if (change.values) values.push([preference.id, change.values]);
    wasStale ||= change.wasStale;
  }
  if (enabled === undefined && values.length === 0) return { purposes: [], wasStale, hadStrayValues };
  return {
    purposes: [{ id: now?.id ?? shown.id, enabled, values: valuesFrom(values), ...wordingOf(shown) }],
    wasStale,
    hadStrayValues,
  };
}

/**
 * What the person changed on a page that showed `shown`, given that their choices are now those of `sheet`. A form that
 * was saved before may be a reloaded tab's, so it grants nothing that has been withdrawn since the page was opened.
 */
export function changesOn(
  sheet: PreferenceSheet,
  shown: ShownSheet,
  ticks: Ticks[],
  { isRepeat = false } = {},
): Changes {
  const changes = shown.purposes.map((purpose, index) => {
    const now = sheet.purposes.find(({ names }) => names.includes(purpose.id));
    return changePurpose(now, purpose, ticks[index] ?? purpose.ticks, isRepeat ? shown.asOfMs : Infinity);
  });
  return {
    purposes: changes.flatMap(({ purposes }) => purposes),
    wasStale: changes.some(({ wasStale }) => wasStale),
    hadStrayValues: changes.some(({ hadStrayValues }) => hadStrayValues) || undefined,
  };
}

/** Refuses all that the page lists now, and all that it listed when the person looked. */
export function refusalOfAll(sheet: PreferenceSheet, shown?: ShownSheet): Purpose[] {
  const seen = shown?.purposes ?? [];
  const listed = sheet.purposes.map(({ id, names, preferences }) => ({
    id,
    enabled: false,
    values: valuesFrom(preferences.filter(({ chosen }) => chosen.length > 0).map((preference) => [preference.id, []])),
    ...wordingOf(seen.find((purpose) => names.includes(purpose.id))),
  }));
  const gone = seen.filter(({ id }) => !sheet.purposes.some(({ names }) => names.includes(id)));
  return [...listed, ...gone.map((purpose) => ({ id: purpose.id, enabled: false, ...wordingOf(purpose) }))];
}
