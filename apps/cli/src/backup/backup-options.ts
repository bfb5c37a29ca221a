import type { Command } from 'commander';

export interface BackupOptions {
  dataDir: string;
  /** The user has named the folder, so it counts also where the environment names the servers. */
  namesFolder: boolean;
}

export const optionsOf = (command: Command): BackupOptions => ({
  dataDir: command.opts<BackupOptions>().dataDir,
  namesFolder: command.getOptionValueSource('dataDir') !== 'default',
});
