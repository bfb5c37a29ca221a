import type { Command } from 'commander';
import type { DataSource } from 'typeorm';
import { installationEnvironment, installationOption } from '../options';
import { SERVICES } from '../services';
import { withDatabase } from './connect';

const SHOWN = 100;

interface Options {
  dataDir: string;
  retry?: boolean;
  clear?: boolean;
}

async function showWork(database: DataSource, service: string, { retry }: Options): Promise<void> {
  const { UnfinishedWorkRepository } = await import('@assent/loops');
  const work = new UnfinishedWorkRepository(database);
  const [rows, total] = await work.listSetAside(SHOWN);
  for (const row of rows) console.log(JSON.stringify({ service, ...row }));
  if (retry) await work.retrySetAside();
  console.error(`Work of the ${service}: showed ${rows.length} of ${total}${retry ? ', and all get a new try' : ''}.`);
}

/** One at a time, since each may have a megabyte. */
async function showMessages({ manager }: DataSource, { clear }: Options): Promise<void> {
  const { SetAsideRow } = await SERVICES['webhook-dispatcher']();
  const [keys, total] = await manager.findAndCount(SetAsideRow, {
    select: { generation: true, sequence: true, created_at: true },
    order: { created_at: 'ASC', sequence: 'ASC' },
    take: SHOWN,
  });
  for (const { generation, sequence } of keys) {
    const row = await manager.findOneBy(SetAsideRow, { generation, sequence });
    if (!row) continue;
    const { subject, reason, created_at, payload } = row;
    console.log(
      JSON.stringify({ stream_sequence: sequence, subject, reason, created_at, payload: payload.toString() }),
    );
    if (clear) await manager.delete(SetAsideRow, { generation, sequence });
  }
  console.error(`Messages that cannot be read: ${clear ? 'showed and deleted' : 'showed'} ${keys.length} of ${total}.`);
}

async function showSetAside(options: Options): Promise<void> {
  const environment = installationEnvironment(options);
  for (const service of ['consents-service', 'webhook-dispatcher'] as const) {
    const { STORAGE } = await SERVICES[service]();
    await withDatabase(STORAGE, environment, async (database) => {
      await showWork(database, service, options);
      if (service === 'webhook-dispatcher') await showMessages(database, options);
    });
  }
}

export function addSetAsideCommand(program: Command): void {
  program
    .command('set-aside')
    .description(
      `print background work that kept failing, and stream messages that cannot be read: up to ${SHOWN} of each, ` +
        'one JSON object a line',
    )
    .option('--retry', 'try the work again now')
    .option('--clear', 'delete the messages that are printed')
    .addOption(installationOption())
    .action(showSetAside);
}
