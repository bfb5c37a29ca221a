import { createHash } from 'node:crypto';
import type { Dice } from '../histories/dice';

/** What fits a body of 256 KB, with room for the rest of the request. */
export const BODY = 250_000;
const ID_LENGTH = 512;

/** Costly in some later form: JSON, HTML, CSV, a URL, UTF-16 in memory, or inflated. With their bytes in JSON. */
const FILLERS = [
  ['x', 1],
  ['<', 1],
  ["'", 1],
  ['"', 2],
  ['語', 3],
  ['\u0001', 6],
] as const;

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const recordOf = <Value>(count: number, entry: (index: number) => [string, Value]): Record<string, Value> =>
  Object.fromEntries(range(count).map(entry));

/** Makes values at the edge of a limit, or at a share of it. The same seed gives the same values. */
export class Edges {
  constructor(
    private readonly dice: Dice,
    private readonly share = 1,
  ) {}

  smaller(): Edges | undefined {
    return this.share > 0.002 ? new Edges(this.dice, this.share * 0.7) : undefined;
  }

  size(limit: number): number {
    return Math.ceil(limit * this.share);
  }

  /** Text that no compression shortens. */
  noise(length: number): string {
    return this.dice.bytes(this.size(length)).toString('base64url').slice(0, this.size(length));
  }

  /** At most this many characters, and this many bytes in JSON. */
  text(length: number): string {
    if (this.dice.chance(30)) return this.noise(length);
    const [filler, bytes] = this.dice.pick(FILLERS);
    // One wide character makes V8 keep two bytes for each of the others.
    return 'ő' + filler.repeat(Math.max(0, this.size(length) - 2) / bytes);
  }

  /** The longest ID. A label always gives the same one. */
  id(label: string): string {
    const padding = createHash('shake256', { outputLength: ID_LENGTH }).update(label).digest('base64url');
    return `${label}-${padding}`.slice(0, ID_LENGTH);
  }

  newId(): string {
    return this.id(this.dice.bytes(6).toString('hex'));
  }

  ids(label: string, count: number): string[] {
    return range(this.size(count)).map((index) => this.id(`${label}${index}`));
  }

  /** Texts by language, of this many bytes in all. */
  translations(length: number, bytes: number): Record<string, string> {
    return recordOf(Math.ceil(bytes / length), (index) => [index ? `en-x${index}` : 'en', this.text(length)]);
  }

  /** Flattening repeats the key for every leaf. */
  longKeyOverLeaves(keyLength: number, leaves: number): object {
    return { ['k'.repeat(this.size(keyLength))]: recordOf(this.size(leaves), (index) => [index.toString(36), 0]) };
  }

  /** A JSON object of about this many bytes, in one of the shapes that cost most. */
  json(bytes: number): object {
    const shapes = [
      (): object => ({ text: this.text(bytes) }),
      (): object => ({ [this.noise(bytes)]: true }),
      (): object => ({ objects: range(this.size(bytes / 3)).map(() => ({})) }),
      (): object => ({ lists: range(this.size(bytes / 4)).map(() => [0]) }),
      (): object => recordOf(this.size(bytes / 9), (index) => [`k${index.toString(36)}`, 0]),
      (): object => this.longKeyOverLeaves(bytes / 4, bytes / 11),
      (): object =>
        range(26).reduce<object>((inner) => ({ [this.noise(bytes / 60)]: inner }), range(this.size(bytes / 4)).fill(0)),
    ] as const;
    return this.dice.pick(shapes)();
  }

  /** Choices that take about this many bytes, in one of the shapes that cost most. */
  consents(bytes: number): object {
    const enabled = this.dice.chance(50);
    const short = (count: number): string[] => range(this.size(count)).map((index) => index.toString(36));
    const shapes = [
      (): object => ({ purposes: this.ids('purpose', bytes / 545).map((id) => ({ id, enabled })) }),
      (): object => ({ purposes: short(bytes / 30).map((id) => ({ id, enabled })) }),
      (): object => ({ channels: short(bytes / 30).map((id) => ({ id, enabled })) }),
      (): object => ({ vendors: { [enabled ? 'enabled' : 'disabled']: short(bytes / 7) } }),
      (): object => ({ purposes: [{ id: 'news', enabled, metadata: this.json(bytes) }] }),
      (): object => {
        const values = recordOf(Math.ceil(bytes / 17_000), (index) => [
          `v${index}`,
          { value: 'a,'.repeat(this.size(7500)) },
        ]);
        return { purposes: [{ id: 'news', enabled, values }] };
      },
    ] as const;
    return this.dice.pick(shapes)();
  }

  pdf(bytes: number): string {
    const content = Buffer.concat([Buffer.from('%PDF-1.4\n'), this.dice.bytes(Math.max(8, this.size(bytes) - 9))]);
    return `data:application/pdf;base64,${content.toString('base64')}`;
  }
}
