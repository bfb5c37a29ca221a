import { DCSError, type EncodeDCSOptions, asUserStatus, decodeCookie, encodeDCS } from '@assent/dcs';
import { SetupError } from '@assent/errors';
import { isRecord, readJson } from '@assent/validation';
import { readWholeText } from '../input';

export interface EncodeOptions {
  dcsVersion?: number;
}

export interface DecodeOptions {
  file?: string;
}

function print(convert: () => string): void {
  try {
    console.log(convert());
  } catch (error) {
    throw error instanceof DCSError ? new SetupError(`${error.message} [${error.kind}]`) : error;
  }
}

export async function printEncoded(source: string, { dcsVersion }: EncodeOptions): Promise<void> {
  const text = source.trimStart().startsWith('{') ? source : await readWholeText(source);
  const input = readJson(text, 'The input');
  if (!isRecord(input)) throw new SetupError('The input must be a JSON object: a status, or {version, status}.');

  const version = dcsVersion ?? Number(input.version ?? 2);
  print(() => encodeDCS(version, asUserStatus(input.status ?? input), input.options as EncodeDCSOptions | undefined));
}

export async function printDecoded(value: string | undefined, { file }: DecodeOptions): Promise<void> {
  if (value !== undefined && file !== undefined) throw new SetupError('Give a value or --file, not both.');
  const pasted = value === undefined || value === '-' ? await readWholeText(file ?? '-') : value;
  if (pasted.trim() === '') throw new SetupError('There is no consent string to decode: the input is empty.');
  print(() => JSON.stringify(decodeCookie(pasted), null, 2));
}
