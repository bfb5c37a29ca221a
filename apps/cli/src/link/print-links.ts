import type { LinkAction } from '@assent/contracts';
import { type DigestAlgorithm, buildDigestLink, randomSalt } from '@assent/digest';
import { SetupError } from '@assent/errors';
import { EventInput, EventPatch, isSuspectUserId, slipsIn } from '@assent/event-schema';
import { LANGUAGE_PATTERN, isHttpUrl, parse, readJson } from '@assent/validation';
import { userIdProblem } from '@assent/csv';
import { readWholeText } from '../input';
import { WarningPrinter } from '../warning-printer';
import { addLinkColumn } from './mail-merge';

export interface LinkOptions {
  url: string;
  key: string;
  secretId: string;
  secret: string;
  user?: string;
  csv?: string;
  column?: string;
  encoding?: string;
  disable?: string[];
  enable?: string[];
  event?: string;
  action: LinkAction;
  regulation?: string;
  purposesId?: string[];
  language?: string;
  redirectUrl?: string;
  confirm?: boolean;
  algorithm: DigestAlgorithm;
  saltLength: number;
  lifetime: number;
}

/** Checked here, since a mistake would otherwise show only when somebody clicks. */
async function eventOf(options: LinkOptions): Promise<object> {
  const { event: given, disable = [], enable = [], action, regulation, purposesId } = options;
  const purposes = [...disable.map((id) => ({ id, enabled: false })), ...enable.map((id) => ({ id, enabled: true }))];
  if (action === 'preferences') {
    if (given === undefined && purposes.length === 0) return parse(EventPatch, { regulation });
    throw new SetupError('--action preferences takes no --disable, --enable or --event.');
  }
  if (regulation !== undefined)
    throw new SetupError('--regulation is for --action preferences. Put it in the --event.');
  if (purposesId) throw new SetupError('--purposes-id is for --action preferences. Use --disable or --enable.');
  if (given === undefined && purposes.length === 0)
    throw new SetupError('Say what the link does: --disable, --enable or --event.');

  const json = given?.startsWith('@') ? await readWholeText(given.slice(1)) : given;
  const event = json === undefined ? { consents: { purposes } } : readJson(json, '--event');
  const parsed = parse(action === 'event.create' ? EventInput : EventPatch, event, { at: 'event' });
  if (action === 'event.update' && parsed.id === undefined)
    throw new SetupError('event.update needs an --event with an id.');
  return parsed;
}

export async function printLinks(options: LinkOptions): Promise<void> {
  const { url: baseUrl, redirectUrl, user, csv, lifetime } = options;
  for (const [flag, url] of Object.entries({ '--url': baseUrl, '--redirect-url': redirectUrl })) {
    if (url !== undefined && !isHttpUrl(url)) throw new SetupError(`${flag} must start with http:// or https://.`);
  }
  if (![options.key, options.secretId, options.secret].every(Boolean)) {
    throw new SetupError('--key, --secret-id and --secret must not be empty.');
  }

  if (!LANGUAGE_PATTERN.test(options.language ?? 'en'))
    throw new SetupError('--language must be a code such as en or pt-BR.');

  const event = await eventOf(options);
  const expiration = lifetime > 0 ? Math.floor(Date.now() / 1000) + lifetime : undefined;
  const warnings = new WarningPrinter(console.error);
  warnings.add(slipsIn(EventInput, event));
  const linkFor = (organizationUserId: string, line?: number): string => {
    if (isSuspectUserId(organizationUserId)) warnings.add(['suspect_user_id'], line);
    return buildDigestLink({
      ...options,
      baseUrl,
      event,
      expiration,
      organizationUserId,
      salt: randomSalt(options.saltLength),
    });
  };

  if (csv !== undefined) {
    if (options.action === 'event.update' || 'id' in event) {
      throw new SetupError('An event with an id belongs to one user, so it cannot be used with --csv.');
    }
    process.stdout.write(addLinkColumn(await readWholeText(csv, options.encoding), linkFor, options.column));
    return warnings.finish();
  }
  if (user === undefined) throw new SetupError('Say whom the link is for: --user or --csv.');
  const problem = userIdProblem(user);
  if (problem) throw new SetupError(`--user ${problem}.`);
  console.log(linkFor(user));
}
