import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ImportListFlags } from '../lists/import-list';
import { encodingOption, installationOption, organizationOption, repeated } from '../options';
import type { ExportOptions } from './export-events';

const EXAMPLES = `
Examples:
  assent import history.jsonl
  assent import list.csv --purpose news --column email --status-column status --date-column changed
  assent import unsubscribed.csv --purpose news --column email
  assent import mailchimp-export.zip --purpose news`;

/** Also takes a pattern, such as DD/MM/YYYY. */
function dateOrder(text: string): string {
  const order = [...new Set(text.toLowerCase().match(/[dmy]/g))].join('');
  if (/^[dmy\W]+$/i.test(text) && ['dmy', 'mdy', 'ymd'].includes(order)) return order;
  throw new InvalidArgumentError('It must be dmy, mdy or ymd.');
}

const listOptions = (): Option[] => [
  new Option('--purpose <id>', 'the purpose that a CSV list is about; repeat it for several').argParser(repeated),
  new Option('--suppress <reason>', 'instead of --purpose: put every row on the do-not-contact list')
    .choices(['bounce', 'complaint', 'manual'])
    .conflicts('purpose'),
  new Option('--column <name>', 'the column that holds the IDs (default: organization_user_id, or that of addresses)'),
  new Option('--status-column <name>', 'the column that holds statuses; with none, every row is a refusal'),
  new Option('--status <status>', 'the status of every row: subscribed, unsubscribed, bounced or skip').conflicts(
    'statusColumn',
  ),
  new Option(
    '--status-map <status=meaning>',
    'what an unknown status means: subscribed, unsubscribed or skip',
  ).argParser(repeated),
  new Option('--yes-means <status>', 'what yes means in the column of statuses').choices([
    'subscribed',
    'unsubscribed',
  ]),
  new Option('--heed-column <name>', 'a column that says "do not mail" about this list').argParser(repeated),
  new Option('--ignore-column <name>', 'a column that seems to say so, and is about something else').argParser(
    repeated,
  ),
  new Option('--date-column <name>', 'the column that says when each choice was made'),
  new Option('--grant-date-column <name>', 'the same, for grants alone'),
  new Option('--refusal-date-column <name>', 'the same, for refusals alone'),
  new Option('--date <date>', 'the date of every row that has none'),
  new Option('--date-order <order>', 'how to read 01/02/2024: dmy, mdy or ymd').argParser(dateOrder),
  new Option('--timezone <name>', 'the zone of times that name none, such as Europe/Paris (default: UTC)'),
  new Option('--regulation <id>', 'the regulation that the choices fall under (default: gdpr)'),
  new Option('--yes', 'do not ask before a list with no status ends grants'),
];

export function addTransferCommands(program: Command): void {
  const command = program
    .command('import')
    .description('store events from a JSON file, or the choices in a CSV list; safe to run again')
    .argument('<file>', 'one event a line, an array of events, a list, or a ZIP of lists; - for standard input')
    .addOption(organizationOption())
    .option('--dry-run', 'show what would happen, and change nothing')
    .option('--notify', 'send webhooks and bus messages for the imported events')
    .addOption(encodingOption())
    .addOption(installationOption())
    .addHelpText('after', EXAMPLES);
  const forLists = listOptions();
  for (const option of forLists) command.addOption(option.helpGroup('For a list:'));
  command.action(async (file: string, options: ImportListFlags) => {
    if (options.purpose ?? options.suppress) return (await import('../lists/import-list')).importList(file, options);
    const stray = forLists.find((option) => option.attributeName() in options);
    if (stray) command.error(`error: ${stray.long} is for a CSV list, which also needs --purpose`);
    return (await import('./import-events')).importEvents(file, options);
  });

  program
    .command('export')
    .description("write an organization's catalogue, proofs and events as JSON Lines")
    .argument('[file]', 'default: standard output')
    .addOption(organizationOption())
    .addOption(installationOption())
    .action(async (file: string | undefined, options: ExportOptions) =>
      (await import('./export-events')).exportEvents(file, options),
    );
}
