import { existsSync } from 'node:fs';
import { Verifier, readNote } from '@assent/consents-service';
import { isRecord } from '@assent/validation';
import { readWholeText } from '../input';

/** People keep the bare text, or the whole JSON that it came in. */
function fieldOrText(text: string, field: string): string {
  try {
    const json: unknown = JSON.parse(text);
    const value = isRecord(json) ? json[field] : json;
    return typeof value === 'string' ? value : text;
  } catch {
    return text;
  }
}

/** Like `readCheckpoint`, it throws if the text is none, so that a damaged copy is not taken for a changed log. */
export async function readVerifierKey(keyOrPath: string): Promise<string> {
  const text = existsSync(keyOrPath) ? await readWholeText(keyOrPath) : keyOrPath;
  return Verifier.parse(fieldOrText(text, 'verifier_key').trim()).toString();
}

/**
 * A checkpoint is kept by outsiders, so it comes back through mail and editors: quoted, indented, wrapped, or with
 * another dash. None of its parts holds a space, and the signature still decides whether they are right.
 */
export function asSigned(copy: string): string {
  const words = copy.split(/[\s>]+/).filter(Boolean);
  const lines = [...words.splice(0, 3), ''];
  while (words.length > 0) lines.push(['—', ...words.splice(0, 3).slice(1)].join(' '));
  return `${lines.join('\n')}\n`;
}

export async function readCheckpoint(path: string): Promise<string> {
  const note = asSigned(fieldOrText(await readWholeText(path), 'checkpoint'));
  readNote(note);
  return note;
}
