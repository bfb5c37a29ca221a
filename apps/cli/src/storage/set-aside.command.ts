import type { Command } from 'commander';
import { installationEnvironment, installationOption } from '../options';
import { SERVICES } from '../services';
import { withDatabase } from './connect';

const SHOWN = 100;

async function showSetAside(options: { dataDir: string; clear?: boolean }): Promise<void> {
  const { STORAGE, SetAsideRow } = await SERVICES['webhook-dispatcher']();
  await withDatabase(STORAGE, installationEnvironment(options), async ({ manager }) => {
    const [rows, total] = await manager.findAndCount(SetAsideRow, {
      order: { created_at: 'ASC', sequence: 'ASC' },
      take: SHOWN,
    });
    for (const { generation, sequence, payload, ...row } of rows) {
      console.log(JSON.stringify({ stream_sequence: sequence, ...row, payload: payload.toString() }));
      if (options.clear) await manager.delete(SetAsideRow, { generation, sequence });
    }
    console.error(`${options.clear ? 'Showed and deleted' : 'Showed'} ${rows.length} of ${total}.`);
  });
}

export function addSetAsideCommand(program: Command): void {
  program
    .command('set-aside')
    .description(`print the oldest ${SHOWN} stream messages that could not become deliveries, one JSON object a line`)
    .option('--clear', 'delete those that are printed')
    .addOption(installationOption())
    .action(showSetAside);
}
