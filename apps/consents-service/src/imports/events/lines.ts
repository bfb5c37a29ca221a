export interface Line {
  /** From 1. */
  number: number;
  /** In a file that is one array: which item starts on that line, from 1. */
  item?: number;
  /** Cut off just past the limit, if it is longer. */
  text: string;
  /** An array's syntax breaks here, so there is no telling where its next item begins. */
  endsReading?: boolean;
}

/** The lines that are not blank, with any line ending. However long one is, no more than `maxLength` + 1 is kept. */
export async function* linesOf(
  pieces: AsyncIterable<string> | Iterable<string>,
  maxLength: number,
): AsyncGenerator<Line> {
  let number = 1;
  let text = '';
  let endedWithCr = false;
  for await (const piece of pieces) {
    // A CRLF may be split between two pieces.
    const parts = piece.slice(endedWithCr && piece.startsWith('\n') ? 1 : 0).split(/\r\n|\r|\n/);
    if (piece) endedWithCr = piece.endsWith('\r');
    for (const [index, part] of parts.entries()) {
      if (text.length <= maxLength) text = (text + part).slice(0, maxLength + 1);
      if (index === parts.length - 1) break;
      if (text.trim()) yield { number, text };
      number++;
      text = '';
    }
  }
  if (text.trim()) yield { number, text };
}
