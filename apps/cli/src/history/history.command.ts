import type { Command } from 'commander';
import { installationOption } from '../options';
import type { ExportOptions } from './export-events';
import type { ImportOptions } from './import-events';

const ORGANIZATION = ['--organization <id>', 'whose events (default: the only organization)'] as const;

export function addHistoryCommands(program: Command): void {
  program
    .command('import')
    .description('store events from a JSON Lines file; safe to run again')
    .argument('<file>', 'one event a line, or - for standard input')
    .option(...ORGANIZATION)
    .option('--notify', 'send webhooks and bus messages for the imported events')
    .option('--encoding <name>', "the file's encoding, if it is neither UTF-8 nor UTF-16")
    .addOption(installationOption())
    .action(async (file: string, options: ImportOptions) =>
      (await import('./import-events')).importEvents(file, options),
    );
  program
    .command('export')
    .description("write an organization's catalogue, proofs and events as JSON Lines")
    .argument('[file]', 'default: standard output')
    .option(...ORGANIZATION)
    .addOption(installationOption())
    .action(async (file: string | undefined, options: ExportOptions) =>
      (await import('./export-events')).exportEvents(file, options),
    );
}
