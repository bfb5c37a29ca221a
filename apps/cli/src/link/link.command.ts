import { DEFAULT_SALT_LENGTH, DIGEST_ALGORITHMS } from '@assent/digest';
import { type Command, Option } from 'commander';
import { wholeNumber } from '../options';
import type { LinkOptions } from './print-links';

const TEN_YEARS_SECONDS = 10 * 366 * 86_400;

const EXAMPLE = `
Example:
  ASSENT_LINK_SECRET=... assent link --url https://consent.example.com --key <public key> --secret-id <id> \\
    --disable newsletter --csv subscribers.csv --column email > with-links.csv`;

export function addLinkCommand(program: Command): void {
  program
    .command('link')
    .description('build digest links offline, for one user or for every row of a CSV file')
    .addOption(new Option('--url <url>', 'where Assent is reached').env('ASSENT_PUBLIC_URL').makeOptionMandatory())
    .requiredOption('--key <key>', "the organization's public key")
    .requiredOption('--secret-id <id>', 'the ID of a secret from POST /v1/secrets')
    .addOption(new Option('--secret <value>', 'its value').env('ASSENT_LINK_SECRET').makeOptionMandatory())
    .addOption(new Option('--user <id>', 'the organization user ID').conflicts('csv'))
    .option(
      '--csv <file>',
      'a CSV file with a header row, or - for standard input; it is printed with a link column added',
    )
    .option('--column <name>', 'the column that holds the IDs (default: organization_user_id)')
    .option('--encoding <name>', "the CSV file's encoding, if it is neither UTF-8 nor UTF-16")
    .option('--disable <purposes...>', 'purposes that the link refuses')
    .option('--enable <purposes...>', 'purposes that the link grants')
    .addOption(new Option('--event <json>', 'the whole event, or @file').conflicts(['disable', 'enable']))
    .addOption(
      new Option('--action <action>').choices(['event.create', 'event.update', 'preferences']).default('event.create'),
    )
    .option('--regulation <id>', 'with --action preferences: whose choices the page shows (default: gdpr)')
    .option(
      '--purposes-id <purposes...>',
      "with --action preferences: what the page lists (default: the organization's)",
    )
    .option('--language <code>', "the language of the link's pages (default: the reader's)")
    .option('--redirect-url <url>', 'where the person goes afterwards')
    .option('--confirm', 'show a button instead of acting when the link is opened')
    .addOption(new Option('--algorithm <name>').choices(DIGEST_ALGORITHMS).default('hmac-sha256'))
    .option(
      '--salt-length <number>',
      "the secret's salt_length; 0 for no salt",
      wholeNumber(0, 512),
      DEFAULT_SALT_LENGTH,
    )
    .option(
      '--lifetime <seconds>',
      'how long the link works; 0 for ever',
      wholeNumber(0, TEN_YEARS_SECONDS),
      366 * 86_400,
    )
    .addHelpText('after', EXAMPLE)
    .action(async (options: LinkOptions) => (await import('./print-links')).printLinks(options));
}
