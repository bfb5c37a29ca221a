// Purposes whose names change. A grant may be lost when a name moves, so this knows only which refusals must stand.

export type CatalogueChange =
  | { do: 'create'; id: string; custom: string | null }
  | { do: 'rename'; id: string; custom: string | null }
  | { do: 'delete'; id: string }
  /** New words that ask for new consent, and another lifetime. */
  | { do: 'reword'; id: string };

export interface NamedChoice {
  do: 'choose';
  /** `link` is one that was made before any purpose. `late` is the API, with a date from before all else. */
  door: 'api' | 'link' | 'device' | 'late';
  person: string;
  name: string;
  enabled: boolean;
}

/** `rebuild` has a person's status worked out again from their events. */
export type CatalogueStep = CatalogueChange | NamedChoice | { do: 'rebuild'; person: string };

interface Purpose {
  id: string;
  custom: string | null;
  /** Who has refused it, and not agreed since. */
  refusers: Set<string>;
}

export class Catalogue {
  /** Those that are not deleted. */
  purposes: Purpose[] = [];
  private readonly byId = new Map<string, Purpose>();
  /** The last purpose to take each name. One that was never taken stands for a purpose of its own. */
  private readonly holders = new Map<string, Purpose>();
  /** By name, each person's latest choice under it. */
  private readonly chosen = new Map<string, Map<string, boolean>>();

  holderOf(name: string): Purpose {
    if (!this.holders.has(name)) this.holders.set(name, { id: name, custom: null, refusers: new Set() });
    return this.holders.get(name) as Purpose;
  }

  hasRefused(person: string, name: string): boolean {
    return this.holderOf(name).refusers.has(person);
  }

  hasUsed(person: string, name: string): boolean {
    return this.chosen.get(name)?.has(person) ?? false;
  }

  /** Carries out a step, and says whether Assent must accept it. */
  apply(step: CatalogueStep): boolean {
    if (step.do === 'choose') this.choose(step);
    return step.do === 'choose' || step.do === 'rebuild' || this.change(step);
  }

  private choose({ door, person, name, enabled }: NamedChoice): void {
    if (door === 'late' && this.hasUsed(person, name)) return;
    this.chosen.set(name, new Map(this.chosen.get(name)).set(person, enabled));
    if (door === 'late') return;
    if (enabled) this.holderOf(name).refusers.delete(person);
    else this.holderOf(name).refusers.add(person);
  }

  private change(step: CatalogueChange): boolean {
    const named = (name: string | null): Purpose | undefined =>
      this.purposes.find(({ id, custom }) => name !== null && [id, custom].includes(name));
    const purpose = step.do === 'create' ? this.toCreate(step.id) : named(step.id);
    if (!purpose || (step.do === 'create' && named(step.id))) return false;
    if (step.do === 'delete') this.purposes = this.purposes.filter((other) => other !== purpose);
    if (step.do === 'delete' || step.do === 'reword') return true;

    const names = step.custom === null ? [purpose.id] : [purpose.id, step.custom];
    if (names.some((name) => (named(name) ?? purpose) !== purpose)) return false;
    if (step.do === 'create') this.purposes.push(purpose);
    purpose.custom = step.custom;
    for (const name of names) this.take(purpose, name);
    return true;
  }

  /** With the ID of a deleted purpose, it is that purpose again. */
  private toCreate(id: string): Purpose {
    if (!this.byId.has(id)) this.byId.set(id, { id, custom: null, refusers: new Set() });
    return this.byId.get(id) as Purpose;
  }

  /** Whoever used the name brings a refusal along: their own under it, or one that stands for its last purpose. */
  private take(purpose: Purpose, name: string): void {
    if (this.holderOf(name) === purpose) return;
    for (const [person, enabled] of this.chosen.get(name) ?? [])
      if (!enabled || this.hasRefused(person, name)) purpose.refusers.add(person);
    this.holders.set(name, purpose);
  }
}
