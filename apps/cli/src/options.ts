import { DataFolder } from '@assent/embedded';
import { Environment } from '@assent/settings';
import { InvalidArgumentError, Option } from 'commander';

/** Where a running `assent start` leaves its settings for the other commands. */
export const RUNNING_FILE = 'running.json';
export const KEYS_FILE = 'keys.json';

export const dataDirOption = (description: string): Option =>
  new Option('--data-dir <folder>', description).default('.assent');

/** For commands that work on a running installation. */
export const installationOption = (): Option =>
  dataDirOption('the folder of a running "assent start", used for what the environment does not set');

export const organizationOption = (): Option =>
  new Option('--organization <id>', 'whose data (default: the only organization)');

export const encodingOption = (): Option =>
  new Option('--encoding <name>', "the file's encoding, if it is neither UTF-8 nor UTF-16");

/** For an option that may be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function installationEnvironment({ dataDir }: { dataDir: string }): Environment {
  const environment = new Environment(process.env);
  // Never a mix: a production database must not be paired with a local bus, or the other way round.
  const isConfigured = environment.optional('DATABASE_URL') ?? environment.optional('NATS_URL');
  const running = isConfigured ? undefined : new DataFolder(dataDir).read<Record<string, string>>(RUNNING_FILE);
  return environment.withDefaults({
    ASSENT_CONNECT_TIMEOUT_SECONDS: '0',
    ...running,
    ASSENT_LOG_LEVEL: 'silent',
  });
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
