import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { History } from '@assent/consents-service';
import { SetupError, errorCode } from '@assent/errors';
import { Progress } from './progress';
import { type HistoryOptions, withHistory } from './with-history';

export type ExportOptions = HistoryOptions;

const PIECE_CHARACTERS = 64 * 1024;

async function* exportText(history: History): AsyncGenerator<string> {
  const progress = new Progress(await history.count());
  let count = 0;
  let piece = '';
  try {
    for await (const line of history.export()) {
      // Escaped, because an import takes a bare U+FFFD for a sign of the wrong encoding.
      piece += `${JSON.stringify(line).replaceAll('\ufffd', '\\ufffd')}\n`;
      if ('id' in line) count++;
      if (piece.length < PIECE_CHARACTERS) continue;
      yield piece;
      piece = '';
      progress.update(count, count);
    }
    yield piece;
  } finally {
    progress.stop();
  }
  console.error(`Exported ${count} events.`);
}

export function exportEvents(file: string | undefined, options: ExportOptions): Promise<void> {
  return withHistory(options, async (history) => {
    const output = file === undefined || file === '-' ? process.stdout : createWriteStream(file, { mode: 0o600 });
    await pipeline(exportText(history), output, { end: output !== process.stdout }).catch(
      (error: NodeJS.ErrnoException) => {
        if (errorCode(error) === 'EPIPE' && output === process.stdout) return;
        throw error.syscall === 'open' || error.code === 'ENOSPC'
          ? new SetupError(`Cannot write ${file} (${error.code}).`)
          : error;
      },
    );
  });
}
