// IDs and addresses as people type them, and as spreadsheets and mail programs wrap them.
import { isAddress } from './address';

/** Spaces, and the marks of writing direction that come along when a phone number is copied. */
const PAD = String.raw`[\s\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]`;
const PADDING = new RegExp(`^${PAD}+|(?<!${PAD})${PAD}+$`, 'g');

/** `="007"` is how exports keep leading zeros. What it holds is exact, so it also lets through an ID that looks wrapped. */
const TEXT_FORMULA = /^'?=(?:T?\("(.*)"\)|"(.*)")$/i;

/** From the outside in. */
const WRAPPERS = [
  /^['‘’](.*)['’]$/,
  /^["“„](.*)["”“]$/,
  // The apostrophe that keeps a number or a formula as text.
  new RegExp(String.raw`^['‘’\x60]${PAD}*([\d=+@(-].*)$`),
  /^[^<>]*<([^\s<>@]+@[^\s<>@]+)>$/,
  /^mailto:([^\s?@]+@[^\s?@]+)$/i,
];

/** Most cells have nothing to take off. */
const BARE = /^\w[\w.@+-]*$/;

/** What stands between commas, semicolons and tabs, unless those are in quotes. */
const ITEM = /(?:"[^"]*"|[^,;\t])+/g;

export function unwrap(cell: string): { text: string; isExact?: boolean } {
  if (BARE.test(cell)) return { text: cell };
  const text = cell.replace(PADDING, '');
  const formula = TEXT_FORMULA.exec(text);
  if (formula) return { text: (formula[1] ?? formula[2] ?? '').replaceAll('""', '"').trim(), isExact: true };
  return { text: WRAPPERS.reduce((rest, wrapper) => rest.replace(wrapper, '$1').replace(PADDING, ''), text) };
}

/** The people on one line, such as a mail's "To". */
export function idsOnLine(line: string): string[] {
  const items = line.match(ITEM) ?? [];
  // In `Doe, Jane <jane@example.com>`, the comma is part of the name.
  const isSurname = (item: string, index: number): boolean =>
    !item.includes('@') && /\S\s*</.test(items[index + 1] ?? '');
  return items.flatMap((item, index) => {
    const { text } = unwrap(item);
    const words = text.split(/\s+/);
    return text === '' || isSurname(item, index) ? [] : words.every(isAddress) ? words : [text];
  });
}
