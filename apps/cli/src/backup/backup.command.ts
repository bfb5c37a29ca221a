import type { Command } from 'commander';
import { dataDirOption, installationOption } from '../options';
import { optionsOf } from './backup-options';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('write the whole database to a file, while Assent runs; for "assent start", with its keys')
    .argument('<file>', 'or - for standard output')
    .addOption(installationOption())
    .action(async (file: string, _options, command: Command) =>
      (await import('./backup')).backUp(file, optionsOf(command)),
    );

  program
    .command('restore')
    .description('load a backup into an empty folder or database, and replay what the stream still has')
    .argument('<file>', 'or - for standard input')
    .addOption(dataDirOption('the folder for "assent start"; without it, DATABASE_URL and NATS_URL name the servers'))
    .action(async (file: string, _options, command: Command) =>
      (await import('./restore')).restore(file, optionsOf(command)),
    );

  program
    .command('recover')
    .description(
      'after restoring the database by other means, replay the later changes from the stream; safe to run again',
    )
    .addOption(installationOption())
    .option('--send-held-mail', 'only send the mail that was held because it may have been sent before')
    .action(async ({ sendHeldMail }: { sendHeldMail?: boolean }, command: Command) =>
      (await import('./recover'))[sendHeldMail ? 'sendHeldMail' : 'recover'](optionsOf(command)),
    );
}
