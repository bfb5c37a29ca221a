#!/usr/bin/env node
import { AssentError, SetupError } from '@assent/errors';
import { VERSION } from '@assent/startup';
import { Command } from 'commander';
import { addBackupCommands } from './backup/backup.command';
import { addDcsCommand } from './dcs/dcs.command';
import { addDidomiCommand } from './didomi/didomi.command';
import { addEvidenceCommands } from './evidence/evidence.command';
import { addLinkCommand } from './link/link.command';
import { addCheckCommand } from './lists/check.command';
import { addServeCommand } from './run/serve.command';
import { addStartCommand } from './run/start.command';
import { addHeldCommand } from './storage/held.command';
import { addMigrateCommand } from './storage/migrate.command';
import { addOrgCommand } from './storage/org.command';
import { addSetAsideCommand } from './storage/set-aside.command';
import { addTransferCommands } from './transfer/transfer.command';

const program = new Command('assent')
  .description("A self-hosted consent backend that speaks Didomi's API.")
  .version(VERSION)
  .showHelpAfterError('Add --help to see the options.');

addStartCommand(program);
addServeCommand(program);
addMigrateCommand(program);
addOrgCommand(program);
addLinkCommand(program);
addDcsCommand(program);
addTransferCommands(program);
addDidomiCommand(program);
addCheckCommand(program);
addEvidenceCommands(program);
addBackupCommands(program);
addHeldCommand(program);
addSetAsideCommand(program);

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  const isForPeople = error instanceof SetupError || error instanceof AssentError;
  console.error(isForPeople ? `assent: ${error.message}` : error);
  process.exit(1);
});
