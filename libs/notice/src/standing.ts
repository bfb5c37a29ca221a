// What a person's choices allow. These rules touch no page.
import type { Choices } from '@assent/sync-client';
import type { Answers, Decision, Kind, Purpose, Vendor, View } from './types';

export interface Standing {
  purposes: Answers;
  /** Each vendor with all of its purposes. */
  vendors: Answers;
  vendorsAlone: Answers;
  /** Something that the notice asks about has no answer yet. */
  isOpen: boolean;
  /** All that Global Privacy Control refuses is refused. */
  isOptedOut: boolean;
}

const together = (answers: (boolean | undefined)[]): boolean | undefined =>
  answers.includes(false) ? false : answers.every(Boolean) || undefined;

export const byId = <Item extends { id: string }, Value>(
  items: Item[],
  valueOf: (item: Item) => Value,
): Record<string, Value> => Object.fromEntries(items.map((item) => [item.id, valueOf(item)]));

/** What needs consent: no essential purpose, and no vendor that has only those. */
export function askedIn(view: View): { purposes: Purpose[]; vendors: Vendor[] } {
  const isEssential = (id: string): boolean => view.purposes.some((purpose) => purpose.id === id && purpose.essential);
  return {
    purposes: view.purposes.filter(({ essential }) => !essential),
    vendors: view.vendors.filter(({ purposes }) => !purposes[0] || !purposes.every(isEssential)),
  };
}

export function answerAll(view: View, value: boolean): Decision {
  const { purposes, vendors } = askedIn(view);
  return { purposes: byId(purposes, () => value), vendors: byId(vendors, () => value) };
}

export const optOut = ({ gpc }: View, isOut: boolean): Decision => ({
  purposes: Object.fromEntries(gpc.map((id) => [id, !isOut])),
  vendors: {},
});

/** Only `gdpr` waits for consent. Elsewhere everything is allowed until it is refused. */
export function standingOf(view: View, choices: Choices): Standing {
  const needsConsent = view.regulation === 'gdpr';
  const asked = askedIn(view);
  // Didomi keeps an opt-out among the objections to legitimate interest.
  const chosen = (kind: Kind, id: string): boolean | undefined =>
    choices[kind]?.[id] ?? (needsConsent ? undefined : choices[`${kind}_li`]?.[id]);
  const answer = (kind: Kind, id: string): boolean | undefined => chosen(kind, id) ?? (!needsConsent || undefined);

  const purposes = byId(view.purposes, ({ id, essential }) => essential || answer('purposes', id));
  const isOptedOut = !!view.gpc[0] && view.gpc.every((id) => purposes[id] === false);
  const vendorsAlone = byId(view.vendors, (vendor) => !asked.vendors.includes(vendor) || answer('vendors', vendor.id));
  const vendors = byId(view.vendors, ({ id, purposes: ids }) =>
    // A vendor that names no purpose may be one that sells.
    !needsConsent && isOptedOut && !ids[0] ? false : together([vendorsAlone[id], ...ids.map((id) => purposes[id])]),
  );
  const isOpen = needsConsent
    ? [...Object.values(purposes), ...Object.values(vendors)].includes(undefined)
    : view.regulation === 'cpra' && view.gpc.some((id) => chosen('purposes', id) === undefined);
  return { purposes, vendors, vendorsAlone, isOpen, isOptedOut };
}

/** Pages name an item by any of its IDs, by a number, or with one of Didomi's old prefixes. */
export function answerFor(items: (Purpose | Vendor)[], answers: Answers, given: string | number): boolean | undefined {
  const named = (name: string): Purpose | Vendor | undefined =>
    items.find(({ id, aliases }) => id === name || aliases.includes(name));
  const name = `${given}`.trim();
  const item = named(name) ?? named(name.replace(/^(iab|didomi|c):/, ''));
  return item && answers[item.id];
}

export const idsWith = (answers: Answers, value?: boolean): string[] =>
  Object.keys(answers).filter((id) => answers[id] === value);

/** The variables of `dataLayer` and `didomiState`. Triggers test for an ID and its comma, under any of its names. */
export function variablesOf(view: View, standing: Standing): Record<string, string | number> {
  const variables: Record<string, string | number> = {
    didomiRegulationName: view.regulation,
    didomiGDPRApplies: +(view.regulation === 'gdpr'),
    didomiIABConsent: '',
  };
  const add = (name: string, endings: string[], kind: Kind, answers: Answers, oldPrefix?: string): void => {
    for (const [index, value] of [true, false, undefined].entries()) {
      const names = view[kind].flatMap(({ id, aliases }) => (answers[id] === value ? [id, ...aliases] : []));
      const withOld = names.flatMap((id) =>
        oldPrefix && !id.includes(':') ? [id, `${/^\d+$/.test(id) ? 'iab' : oldPrefix}:${id}`] : id,
      );
      variables[`didomi${name}${endings[index]}`] = withOld.map((id) => `${id},`).join('');
    }
  };
  const [endings, oldEndings] = [
    ['Enabled', 'Disabled', 'Unknown'],
    ['', 'Denied', 'Unknown'],
  ];
  add('Purposes', endings, 'purposes', standing.purposes);
  add('Vendors', endings, 'vendors', standing.vendors);
  add('PurposesConsent', oldEndings, 'purposes', standing.purposes);
  add('VendorsConsent', oldEndings, 'vendors', standing.vendors, 'didomi');
  add('VendorsRawConsent', oldEndings, 'vendors', standing.vendorsAlone, 'didomi');
  return variables;
}
