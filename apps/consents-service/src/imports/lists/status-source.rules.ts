import { basename } from 'node:path';
import { nameOf, plainCell } from '@assent/csv';
import { type Sheet, filled } from './sheet.rules';
import { type Meaning, answerIn, keyOf, meaningInOption, meaningOf, statusMapOf } from './statuses.rules';
import { Unclear, UnclearFile } from './unclear.rules';

/** Found without being named, in this order. Among them are those of Brevo, Klaviyo, Shopify and Ghost. */
const STATUS_COLUMNS =
  `_subscribed status subscription_status email_status email_blacklisted email_blocklisted blacklisted
  blocklisted _blocklisted unsubscribed email_marketing_consent accepts_email_marketing accepts_marketing
  subscribed_to_emails`.split(/\s+/);
const GRANT_HEADING =
  /statu[st]|consent|(?<!un)subscri|opt(ed)?_?in|newsletter|^(added_time|enabled|active|member_rating|euid)$/;
/** Brevo names channels in lists such as `['email_marketing']`. */
export const EMAIL_CHANNEL = /email_(marketing|campaigns)/i;
/** Mailchimp has no status column, but a file for each status. */
const MAILCHIMP_FILE = /^(subscribed|unsubscribed|cleaned)(?![a-z])/i;
const NEVER_SUBSCRIBED_FILE = /(?<![a-z])(non|not|never)[\s_-]?subscribed/i;
const ALL_ROWS_ARE: Record<Meaning, string> = {
  grant: 'a grant',
  refusal: 'a refusal',
  bounce: 'a bounce',
  complaint: 'a complaint',
  skip: 'someone who never subscribed, and is not stored',
};

/** Where one file's statuses come from. */
export interface StatusSource {
  column?: number;
  /** There is none. Ask it only of a row against which no column objects. */
  isAssumed?: boolean;
  statusOf: (cells: string[]) => Meaning;
}

/** A column of yes and no is read by what its heading means, and always says how. */
function answersIn(sheet: Sheet, index: number): (answer: boolean) => Meaning {
  const column = sheet.column(index);
  const yesMeans = sheet.options.yes_means ?? sheet.headings[index]?.yesMeans;
  return (answer) => {
    if (!yesMeans) {
      const advice = 'Say it with --yes-means subscribed or --yes-means unsubscribed.';
      throw new UnclearFile(
        `It is not clear what yes means under "${column.heading}".`,
        'yes_means',
        advice,
        column.heading,
      );
    }
    if (!column.yes_means) {
      const [yes, no] = yesMeans === 'subscribed' ? ['grant', 'refusal'] : ['refusal', 'grant'];
      sheet.note(`Under "${column.heading}", yes is read as a ${yes} and no as a ${no}.`);
      column.yes_means = yesMeans;
    }
    return answer === (yesMeans === 'subscribed') ? 'grant' : 'refusal';
  };
}

function inColumn(sheet: Sheet, column: number): StatusSource {
  sheet.use([column], 'status');
  if (['_subscribed', '_blocklisted'].includes(nameOf(sheet.column(column).heading))) {
    const channels = sheet.table.find('_subscribed');
    return {
      column,
      statusOf: (cells) => (filled(cells, channels).some((cell) => EMAIL_CHANNEL.test(cell)) ? 'grant' : 'skip'),
    };
  }
  const [mapped, meaningOfAnswer] = [statusMapOf(sheet.options), answersIn(sheet, column)];
  const statusOf = (cells: string[]): Meaning => {
    const status = plainCell(cells[column]);
    const answer = answerIn(status);
    const meaning = mapped.get(keyOf(status)) ?? (answer === undefined ? meaningOf(status) : meaningOfAnswer(answer));
    if (meaning) return meaning;
    const shown = status.slice(0, 40);
    const advice = `say what it means with --status-map "${shown}=subscribed" (or unsubscribed, or skip)`;
    throw new Unclear(`the status ${shown ? `"${shown}" is not known` : 'is empty'}`, 'status_map', advice, shown);
  };
  return { column, statusOf };
}

function byName(sheet: Sheet, meaning: Meaning): StatusSource {
  sheet.note(`By the file's name, every row is ${ALL_ROWS_ARE[meaning]}.`);
  return { statusOf: () => meaning };
}

/** listmonk's export does not say who is subscribed to a list, and who has yet to confirm. */
function fromListmonk(sheet: Sheet, { column, statusOf }: StatusSource): StatusSource {
  const cause =
    'In listmonk, "enabled" does not mean subscribed: it includes those who left a list, or never confirmed.';
  const advice =
    "Export one list's confirmed subscribers, and add --status subscribed. Import its unsubscribed ones with --status unsubscribed.";
  if (sheet.options.status_column || sheet.options.status_map?.length) {
    sheet.note(cause);
    return { column, statusOf };
  }
  return {
    column,
    statusOf(cells) {
      if (statusOf(cells) === 'grant') throw new UnclearFile(cause, 'status', advice);
      return statusOf(cells);
    },
  };
}

/** Why a file with no status may not be all refusals. Taking it for that would unsubscribe everyone in it. */
interface Sign {
  reason: string;
  column?: string;
}

const inHeading = (column = ''): Sign => ({ reason: `it has the column "${column}"`, column });

function signOfGrants({ table, name }: Sheet): Sign | undefined {
  // Of Assent's own downloads, only the suppression list gives a reason.
  if (table.find('chosen_at').length > 0 && table.find('reason').length === 0)
    return { reason: 'it looks like an audience' };
  const column = table.header.find((heading) => GRANT_HEADING.test(nameOf(heading)));
  if (column !== undefined) return inHeading(column);
  return /(?<![a-z])subscribe(d|rs)/i.test(basename(name)) ? { reason: 'of its name' } : undefined;
}

function assumed(sheet: Sheet): StatusSource {
  const { table } = sheet;
  if (table.find('unsub_time').length > 0) return { isAssumed: true, statusOf: () => 'refusal' };
  if (table.find('clean_time').length > 0) return { isAssumed: true, statusOf: () => 'bounce' };

  const sign = signOfGrants(sheet);
  const objecting = sheet.where(({ objection }) => objection !== undefined);
  // A lone letter or digit is more likely an initial or a count.
  const isGrant = (cell: string, index: number): boolean =>
    objecting.includes(index)
      ? answerIn(cell) === false
      : index !== table.idIndex &&
        cell.length > 1 &&
        cell.length < 20 &&
        (answerIn(cell) || meaningOf(cell) === 'grant');
  const statusOf = (cells: string[]): Meaning => {
    const index = cells.findIndex((cell, at) => isGrant(cell.trim(), at));
    const found = index < 0 ? sign : inHeading(table.header[index]);
    if (found) {
      const advice =
        'Name its --status-column, or say what all its rows are with --status subscribed or --status unsubscribed. For people who never chose, it is --status skip.';
      throw new UnclearFile(`The file may hold subscribers, because ${found.reason}.`, 'status', advice, found.column);
    }
    if (!sheet.description.assumes_refusals) sheet.note('The file has no status column, so every row is a refusal.');
    sheet.description.assumes_refusals = true;
    return 'refusal';
  };
  return { isAssumed: true, statusOf };
}

export function statusSourceOf(sheet: Sheet): StatusSource {
  const { table, options, isInArchive } = sheet;
  const fileName = basename(sheet.name);
  const checked = (source: StatusSource): StatusSource => (sheet.isFromListmonk ? fromListmonk(sheet, source) : source);
  const [named] = sheet.named('status_column');
  if (named !== undefined) return checked(inColumn(sheet, named));

  const given = options.status == null ? undefined : meaningInOption('status', options.status);
  if (NEVER_SUBSCRIBED_FILE.test(fileName)) {
    if (isInArchive || (given ?? 'skip') === 'skip') return byName(sheet, 'skip');
    const cause = 'By its name, the file holds people who never subscribed. They have neither agreed nor refused.';
    throw new UnclearFile(cause, 'status', 'Leave it out, or rename it if that is not so.');
  }
  const inName = isInArchive ? meaningOf(MAILCHIMP_FILE.exec(fileName)?.[1] ?? '') : undefined;
  if (inName) return byName(sheet, inName);
  if (given) return { statusOf: () => given };

  // In Mailchimp's files, a column named "Status" is the sender's own.
  const [found] = table.find('member_rating', 'euid').length > 0 ? [] : table.find(...STATUS_COLUMNS);
  if (found === undefined)
    return /^(hard[\s_-]?)?bounce[sd]?(?![a-z])(?!.*unsub)/i.test(fileName) ? byName(sheet, 'bounce') : assumed(sheet);
  sheet.note(`Statuses are read from "${table.header[found]}".`);
  return checked(inColumn(sheet, found));
}
