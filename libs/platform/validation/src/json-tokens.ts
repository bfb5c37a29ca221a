import { none } from 'stream-chain/defs.js';
import type { Token } from 'stream-json/parser.js';
import stringer from 'stream-json/stringer.js';

export type JsonToken = Omit<Token, 'value'> & { value?: string };

/** How a token changes the depth of nesting. */
export const depthChangeOf = ({ name }: JsonToken): number =>
  name === 'startObject' || name === 'startArray' ? 1 : name === 'endObject' || name === 'endArray' ? -1 : 0;

/**
 * Wraps a parser of stream-json, for JSON that is too large to hold whole. What it gives takes the next piece of text,
 * or nothing at the end, and throws on bad syntax.
 */
export function tokenReader(parser: unknown): (piece?: string) => AsyncIterable<JsonToken> {
  return (piece) => (parser as (piece: string | typeof none) => AsyncIterable<JsonToken>)(piece ?? none);
}

/** What it gives turns the tokens of one value back into JSON, one by one. Numbers keep their digits. */
export function tokenWriter(): (token: JsonToken) => string {
  const write = stringer();
  return (token) => {
    const text = write(token);
    // Half a surrogate pair stays an escape, since it would not survive as UTF-8.
    return typeof text === 'string'
      ? text.replace(/[\ud800-\udfff]/gu, (half) => JSON.stringify(half).slice(1, -1))
      : '';
  };
}
