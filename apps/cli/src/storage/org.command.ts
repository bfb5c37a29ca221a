import type { OrganizationsService } from '@assent/consents-service';
import type { Command } from 'commander';
import { installationEnvironment, installationOption } from '../options';
import { withOrganizations } from './connect';

interface Options {
  dataDir: string;
  name?: string;
  id?: string;
  publicKey?: string;
}

async function print(options: Options, work: (organizations: OrganizationsService) => Promise<object>): Promise<void> {
  console.log(JSON.stringify(await withOrganizations(installationEnvironment(options), work), null, 2));
}

async function create(name: string | undefined, options: Options): Promise<void> {
  const [{ OrganizationInput }, { parse }] = await Promise.all([
    import('@assent/contracts'),
    import('@assent/validation'),
  ]);
  const input = parse(OrganizationInput, { name: name ?? options.name, id: options.id, public_key: options.publicKey });
  await print(options, (organizations) => organizations.create(input));
}

export function addOrgCommand(program: Command): void {
  const org = program.command('org').description('manage organizations in the database at DATABASE_URL');
  org
    .command('create')
    .description('create an organization and print its credentials; the secret is shown only this once')
    .argument('[name]', "the organization's name")
    .option('--name <name>', 'the same as the argument')
    .option('--id <id>', 'keep the ID that it has elsewhere')
    .option('--public-key <key>', 'keep the public key that its links and devices already use')
    .addOption(installationOption())
    .action(create);
  org
    .command('list')
    .description('print all organizations')
    .addOption(installationOption())
    .action((options: Options) => print(options, (organizations) => organizations.list()));
  org
    .command('key')
    .description('create an API key for an organization that has lost its own')
    .argument('<id>', "the organization's ID")
    .addOption(installationOption())
    .action((id: string, options: Options) => print(options, (organizations) => organizations.issueCredentials(id)));
}
