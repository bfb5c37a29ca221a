import type { Command } from 'commander';
import { wholeNumber } from '../options';
import type { DecodeOptions, EncodeOptions } from './convert';

export function addDcsCommand(program: Command): void {
  const dcs = program.command('dcs').description('encode and decode consent strings, offline');
  dcs
    .command('encode')
    .description('print the consent string for a status; what "decode" prints can be encoded again')
    .argument(
      '[file]',
      'a status or {version, status, options} as JSON: a file, the JSON itself, or - for standard input',
      '-',
    )
    .option('--dcs-version <number>', "the format's version (default: the input's, or 2)", wholeNumber(1, 2))
    .action(async (source: string, options: EncodeOptions) =>
      (await import('./convert')).printEncoded(source, options),
    );
  dcs
    .command('decode')
    .description('print what a consent string holds, as JSON')
    .argument('[value]', 'the value as copied from a browser (default: standard input)')
    .option('--file <file>', 'read the value from a file')
    .action(async (value: string | undefined, options: DecodeOptions) =>
      (await import('./convert')).printDecoded(value, options),
    );
}
