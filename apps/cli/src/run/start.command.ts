import { existsSync, rmSync } from 'node:fs';
import { DataFolder } from '@assent/embedded';
import { Environment } from '@assent/settings';
import { type RunningService, VERSION } from '@assent/startup';
import { startTracing } from '@assent/tracing';
import { type Command, Option } from 'commander';
import { CREDENTIALS_FILE, assertDatabaseNotLost, keysIn, startServers } from '../data-folder/servers';
import { copyWarning } from '../data-folder/copies';
import { RUNNING_FILE, dataDirOption, wholeNumber } from '../options';
import { SERVICE_NAMES, loadService } from '../services';
import { withOrganizations } from '../storage/connect';
import { assertPortFree, runUntilSignal, serveOperations } from './lifetime';
import { SAMPLE_NAME, Sample } from './sample/sample';
import { isLoopback, unsafeForPublic } from './unsafe';
import { welcome } from './welcome';

interface StartOptions {
  port: number;
  host: string;
  dataDir: string;
  sample?: boolean;
}

async function createFirstOrganization(
  environment: Environment,
  folder: DataFolder,
  { id, name }: { id: string; name: string },
): Promise<void> {
  await withOrganizations(environment, async (organizations) => {
    if (await organizations.find({ id })) return;
    folder.write(CREDENTIALS_FILE, await organizations.create({ id, name }));
  });
}

function start({ port, host, dataDir, sample: wantsSample = false }: StartOptions): Promise<never> {
  return runUntilSignal(async (defer) => {
    const folder = new DataFolder(dataDir);
    await folder.claim();
    await assertPortFree(port, host, 'Choose another with --port.');
    const given = new Environment({ ...process.env, ASSENT_HOST: host, ASSENT_PORT: String(port) });
    const sample = await Sample.in(folder, given, wantsSample);
    if (sample) defer(await sample.startReceiver());
    assertDatabaseNotLost(folder, given);
    const keys = keysIn(folder);
    const organization = { id: keys.organization_id, name: sample ? SAMPLE_NAME : 'My organization' };

    const connections = await startServers(folder, keys, given, defer);
    folder.write(RUNNING_FILE, connections);
    defer(() => rmSync(folder.file(RUNNING_FILE), { force: true }));

    const environment = given.withDefaults({
      ...connections,
      ASSENT_SIGNING_KEYS: keys.signing_key,
      ASSENT_ENCRYPTION_KEYS: keys.encryption_key,
      // It counts only while there is no ASSENT_SMTP_URL.
      ASSENT_MAIL_OUTBOX: 'true',
      ASSENT_LOG_LEVEL: 'warn',
      // Only somebody on this machine can register a webhook then, and their receiver is likely to be here too.
      ASSENT_WEBHOOK_ALLOWED_NETWORKS: isLoopback(host) ? '127.0.0.0/8,::1' : undefined,
    });

    defer(await startTracing({ name: 'assent', version: VERSION }, environment));
    console.log('Migrating the database and starting the services...');
    const services: (RunningService & { url?: string })[] = [];
    for (const name of SERVICE_NAMES) {
      // The gateway opens the door, so the credentials must be there first.
      if (name === 'gateway') await createFirstOrganization(environment, folder, organization);
      const service = await (await loadService(name)).start(environment);
      defer(() => service.stop());
      services.push(service);
    }
    await serveOperations(environment, () => services);

    const url = services.at(-1)?.url ?? '';
    const sampleNote = await sample?.fill(
      environment,
      organization.id,
      environment.httpUrl('ASSENT_PUBLIC_URL')?.replace(/\/+$/, '') ?? url,
    );
    if (sampleNote) console.log(sampleNote);

    const credentialsFile = folder.file(CREDENTIALS_FILE);
    console.log(welcome(url, existsSync(credentialsFile) ? credentialsFile : undefined, organization.id));
    const warnings = [copyWarning(folder) ?? [], await unsafeForPublic(environment, host)].flat();
    for (const warning of warnings) console.error(`\nWarning: ${warning}`);
    defer(() => console.log('\nStopping...'));
  });
}

export function addStartCommand(program: Command): void {
  program
    .command('start')
    .description(
      'run everything in one process, with embedded PostgreSQL and NATS unless DATABASE_URL and NATS_URL are set',
    )
    .addOption(
      new Option('--port <number>', 'the port to listen on')
        .env('ASSENT_PORT')
        .default(3000)
        .argParser(wholeNumber(0, 65_535)),
    )
    .addOption(new Option('--host <address>', 'the address to listen on').env('ASSENT_HOST').default('127.0.0.1'))
    .addOption(dataDirOption('where data, keys and credentials are kept'))
    .option('--sample', 'fill a new data folder with a made-up organization, to look around')
    .action(start);
}
