import type { Command } from 'commander';
import { installationEnvironment, installationOption } from '../options';
import { SERVICES } from '../services';
import { withDatabase } from './connect';

const SHOWN = 100;

async function showHeld(options: { dataDir: string; skip?: boolean }): Promise<void> {
  const { STORAGE, RelayRepository } = await SERVICES['consents-service']();
  await withDatabase(STORAGE, installationEnvironment(options), async (database) => {
    const relay = new RelayRepository(database);
    const changes = await relay.refused(SHOWN);
    for (const change of changes) console.log(JSON.stringify(change));
    if (options.skip) await relay.giveUp(changes.map(({ sequence }) => sequence));
    console.error(`${options.skip ? 'Showed and skipped' : 'Showed'} ${changes.length}.`);
  });
}

export function addHeldCommand(program: Command): void {
  program
    .command('held')
    .description(`print the oldest ${SHOWN} changes that the stream will not take, with the reason for each`)
    .option('--skip', "leave those that are printed off the stream, so that their users' later changes go on")
    .addOption(installationOption())
    .action(showHeld);
}
