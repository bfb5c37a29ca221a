import { SetupError } from '@assent/errors';
import { depthChangeOf, tokenReader, tokenWriter } from '@assent/validation';
import parser from 'stream-json/jsonc/parser.js';
import { type Line, linesOf } from './lines';

/** How much of the file's start is looked at to tell its form. */
const START_CHARACTERS = 4096;

/** It takes a comma after the last item, and arrays that were joined with `cat`. */
const PARSING = { packValues: false, jsonStreaming: true, streamComments: false };

/** Gives an array's items as they come, each as JSON, so that it is judged alone, like a line. */
async function* itemsOf(pieces: AsyncIterable<string>, maxLength: number): AsyncGenerator<Line> {
  const tokensOf = tokenReader(parser(PARSING));
  let [line, item, depth, endedWithCr] = [1, 0, 0, false];
  let open: { entry: Line; textOf: ReturnType<typeof tokenWriter> } | undefined;

  async function* read(piece?: string): AsyncGenerator<Line> {
    for await (const token of tokensOf(piece)) {
      if (token.name === 'whitespace') {
        const space = token.value as string;
        line += (space.match(/\r\n|\r|\n/g)?.length ?? 0) - Number(endedWithCr && space.startsWith('\n'));
        endedWithCr = space.endsWith('\r');
        continue;
      }
      const isFrame = depth === 0 ? token.name === 'startArray' : depth === 1 && token.name === 'endArray';
      [depth, endedWithCr] = [depth + depthChangeOf(token), false];
      if (isFrame) continue;

      const { entry, textOf } = (open ??= { entry: { number: line, item: ++item, text: '' }, textOf: tokenWriter() });
      if (entry.text.length <= maxLength) entry.text += textOf(token);
      if (depth > 1 || !/^end|Value$/.test(token.name)) continue;
      open = undefined;
      yield { ...entry, text: entry.text.slice(0, maxLength + 1) };
    }
  }

  try {
    // The parser drops what it has read of a piece that has a fault, so no piece goes past the end of an object or a line.
    for await (const piece of pieces) for (const part of piece.split(/(?<=[}\n])/)) yield* read(part);
    yield* read();
  } catch (error) {
    if (error instanceof SetupError) throw error;
    yield { ...(open?.entry ?? { number: line, item: item + 1 }), text: '', endsReading: true };
  }
}

/** The entries of a file: its lines, or the items of the one array that it is. */
export async function* entriesOf(pieces: AsyncGenerator<string>, maxLength: number): AsyncGenerator<Line> {
  let start = '';
  while (start.length < START_CHARACTERS && !/\S.*[\r\n]/.test(start)) {
    const next = await pieces.next();
    if (next.done) break;
    start += next.value;
  }
  if (/^\s*\{[ \t]*[\r\n]/.test(start))
    throw new SetupError('The file is one JSON object. It must have one event a line, or be an array of events.');
  if (/^\s*[^\s{[][^{\r\n]*[\r\n][^{]*$/.test(start.slice(0, START_CHARACTERS)))
    throw new SetupError('The file is not JSON. For a CSV list, add --purpose and --column.');

  async function* whole(): AsyncGenerator<string> {
    yield start;
    yield* pieces;
  }
  yield* (start.trimStart().startsWith('[') ? itemsOf : linesOf)(whole(), maxLength);
}
