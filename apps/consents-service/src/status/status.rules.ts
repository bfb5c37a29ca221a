import type { Path } from '@assent/choices';
import { PROFILE } from './assignments.rules';
import { type Entry, Ledger, type Stamp, stampOf } from './ledger.rules';
import { unpackedBytes } from '../packed-text/packed.rules';
import {
  EMPTY,
  KINDS,
  type Kind,
  type Rendered,
  type Section,
  type SectionLedger,
  closeSection,
  entriesOf,
  isSameJson,
  openSection,
  regulationOf,
  sectionName,
  sectionOf,
} from './sections.rules';

/** Neither occurs in packed text. This format is stored: never change it. */
const [NEXT_SECTION, NEXT_FIELD] = ['\x02', '\x03'];

const firstField = (text: string): string => text.slice(0, text.indexOf(NEXT_FIELD));
const secondField = (text: string): string => text.slice(text.indexOf(NEXT_FIELD) + 1);

type Sections = ReadonlyMap<string, Section>;

const NO_PROFILE = closeSection(PROFILE, new Ledger());
const NOTHING: Sections = new Map([[PROFILE, NO_PROFILE]]);
const REGULATION_WEIGHT = ',{"purposes":,"channels":,"vendors":}'.length;

/** A user's profile, and their choices under every regulation, each with the stamp of the event that set it. */
export class Status {
  private opened?: Map<string, SectionLedger>;
  private changed?: Set<string>;

  /** Copies share `sections` and the list of their regulations. So those are replaced, and never changed. */
  constructor(
    private sections: Sections = NOTHING,
    private listed?: readonly string[],
  ) {}

  /** Without `stamps`, it can be shown and nothing else. */
  static read(json: string, stamps?: string | null): Status {
    const stampsBySection = stamps?.split(NEXT_SECTION);
    const sections = new Map<string, Section>();
    json.split(NEXT_SECTION).forEach((text, index) => {
      const kept = stampsBySection?.[index] ?? '';
      sections.set(firstField(text), { json: secondField(text), stamps: secondField(kept), weight: parseInt(kept) });
    });
    return new Status(sections);
  }

  static of(entries: Entry[]): Status {
    const status = new Status();
    status.setAll(entries);
    return status;
  }

  get storedJson(): string {
    return this.stored((section, name) => name + NEXT_FIELD + section.json);
  }

  get storedStamps(): string {
    return this.stored(({ weight, stamps }) => weight + NEXT_FIELD + stamps);
  }

  copy(): Status {
    return new Status(this.closed(), this.listed);
  }

  /** It takes effect unless a later stamp has set the path. */
  set(path: Path, value: unknown, stamp: Stamp): void {
    const name = sectionOf(path);
    this.open(name).set(path, value, stamp);
    (this.changed ??= new Set()).add(name);
  }

  setAll(entries: Entry[]): void {
    for (const entry of entries) this.set(entry[0], entry[1], stampOf(entry));
  }

  get(path: Path): Entry | undefined {
    return this.open(sectionOf(path)).get(path);
  }

  /** Of one regulation, or all with the profile. */
  entries(regulation?: string): Entry[] {
    const names = [...this.closed().keys()].filter((name) => !regulation || name.startsWith(`${regulation} `));
    return names.flatMap((name) => this.open(name).entries());
  }

  entriesIn(regulation: string, kind: Kind): Entry[] {
    const name = sectionName(regulation, kind);
    return kind === 'vendors' || this.opened?.has(name)
      ? this.open(name).entries()
      : entriesOf(this.sections.get(name));
  }

  get regulations(): readonly string[] {
    const sections = this.closed();
    if (this.listed) return this.listed;
    const regulations = new Set<string>();
    for (const name of sections.keys()) if (name !== PROFILE) regulations.add(regulationOf(name));
    return (this.listed = regulations.size > 1 ? [...regulations].sort() : [...regulations]);
  }

  /** Packed, like `json`. */
  get profileJson(): string {
    return this.closed().get(PROFILE)?.json ?? NO_PROFILE.json;
  }

  json(regulation: string, kind: Kind): string {
    return this.closed().get(sectionName(regulation, kind))?.json ?? EMPTY[kind];
  }

  /** The bytes of the profile and of every regulation's choices, as JSON. */
  get weight(): number {
    const sections = this.closed();
    let weight = '[{}]'.length + (sections.get(PROFILE)?.weight ?? 0);
    for (const regulation of this.regulations) {
      weight += REGULATION_WEIGHT;
      for (const kind of KINDS) weight += sections.get(sectionName(regulation, kind))?.weight ?? EMPTY[kind].length;
    }
    return weight;
  }

  /** The bytes that are kept beside it, cleared values included. */
  get stampBytes(): number {
    let bytes = 0;
    for (const { stamps } of this.closed().values()) bytes += unpackedBytes(stamps);
    return bytes;
  }

  /** Those under which callers see something else than in `before`. */
  regulationsChangedSince(before: Status): string[] {
    const [old, now] = [before.regulations, this.regulations];
    const differs = (name: string): boolean =>
      KINDS.some((kind) => !isSameJson(kind, before.json(name, kind), this.json(name, kind)));
    if (old === now) return now.filter(differs);
    const [had, has] = [new Set(old), new Set(now)];
    return [...new Set([...old, ...now])].filter((name) => had.has(name) !== has.has(name) || differs(name));
  }

  /** The names of the sections that a write has replaced, whether or not callers see a difference. */
  sectionsWrittenSince(before: Status): string[] {
    const [old, now] = [before.closed(), this.closed()];
    const names: string[] = [];
    now.forEach((section, name) => old.get(name) !== section && names.push(name));
    for (const name of old.keys()) if (!now.has(name)) names.push(name);
    return names;
  }

  /** Copies of a status share their sections, so purposes are rendered once for all of them. */
  rendered(regulation: string, render: () => Rendered): Rendered {
    const section = this.closed().get(sectionName(regulation, 'purposes'));
    return section ? (section.rendered ??= render()) : render();
  }

  private stored(textOf: (section: Section, name: string) => string): string {
    let text = '';
    this.closed().forEach((section, name) => (text += (text && NEXT_SECTION) + textOf(section, name)));
    return text;
  }

  private open(name: string): SectionLedger {
    let ledger = (this.opened ??= new Map<string, SectionLedger>()).get(name);
    if (!ledger) this.opened.set(name, (ledger = openSection(name, this.sections.get(name))));
    return ledger;
  }

  private closed(): Sections {
    if (!this.changed) return this.sections;
    const sections = new Map<string, Section>();
    this.sections.forEach((section, name) => sections.set(name, section));
    for (const name of this.changed) sections.set(name, closeSection(name, this.open(name)));
    if (sections.size !== this.sections.size) this.listed = undefined;
    this.changed = undefined;
    return (this.sections = sections);
  }
}
