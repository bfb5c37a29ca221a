import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Transfer } from '@assent/consents-service';
import { SetupError, errorCode } from '@assent/errors';
import { Progress } from './progress';
import { type TransferOptions, withExport } from './with-transfer';

export type ExportOptions = TransferOptions;

const PIECE_CHARACTERS = 64 * 1024;

async function* exportText(transfer: Transfer, counts: { events: number }): AsyncGenerator<string> {
  const progress = new Progress(await transfer.count());
  let piece = '';
  try {
    for await (const line of transfer.export()) {
      // Escaped, because an import takes a bare U+FFFD for a sign of the wrong encoding.
      piece += `${JSON.stringify(line).replaceAll('\ufffd', '\\ufffd')}\n`;
      if ('id' in line) counts.events++;
      if (piece.length < PIECE_CHARACTERS) continue;
      yield piece;
      piece = '';
      progress.update(counts.events, counts.events);
    }
    yield piece;
  } finally {
    progress.stop();
  }
  console.error(`Exported ${counts.events} events.`);
}

export async function exportEvents(file: string | undefined, options: ExportOptions): Promise<void> {
  await withExport(options, async (transfer) => {
    const counts = { events: 0 };
    const output = file === undefined || file === '-' ? process.stdout : createWriteStream(file, { mode: 0o600 });
    await pipeline(exportText(transfer, counts), output, { end: output !== process.stdout }).catch(
      (error: NodeJS.ErrnoException) => {
        if (errorCode(error) === 'EPIPE' && output === process.stdout) return;
        throw error.syscall === 'open' || error.code === 'ENOSPC'
          ? new SetupError(`Cannot write ${file} (${error.code}).`)
          : error;
      },
    );
    return counts;
  });
}
