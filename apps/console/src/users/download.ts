import type { ProofFile } from '../api/types';
import { saveFile } from '../ui/save-file';

/** An imported file's ID may end in anything, so its extension comes from its type. */
const EXTENSIONS: [type: RegExp, extension: string][] = [
  [/pdf/, 'pdf'],
  [/png/, 'png'],
  [/jpe?g/, 'jpg'],
  [/gif/, 'gif'],
  [/msword/, 'doc'],
  [/wordprocessingml/, 'docx'],
];

/** An ID may hold anything, and a file name may not. */
const plain = (id: string): string => id.replace(/[^\w@.-]+/g, '_').slice(0, 80);

export function fileNameFor(userId: string, kind = 'assent'): string {
  return `${kind}-${plain(userId)}.json`;
}

export function downloadJson(fileName: string, value: unknown): void {
  saveFile(fileName, new Blob([JSON.stringify(value, null, 2)], { type: 'application/json' }));
}

/** Saved as plain bytes, so that the browser never opens it with the console's rights. */
export function downloadProof({ id, file }: ProofFile): void {
  const [header = '', base64 = ''] = file.split(',');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_zero, index) => text.charCodeAt(index));
  const extension = EXTENSIONS.find(([type]) => type.test(header))?.[1] ?? 'msg';
  saveFile(`${plain(id.replace(/\.\w+$/, ''))}.${extension}`, new Blob([bytes], { type: 'application/octet-stream' }));
}
