import { plainCell } from '@assent/csv';
import type { Heading, Objection } from './headings.rules';
import type { Sheet } from './sheet.rules';
import { EMAIL_CHANNEL, type StatusSource } from './status-source.rules';
import { answerIn, meaningOf, plainMeaningOf } from './statuses.rules';
import { UnclearFile } from './unclear.rules';
import { DATE_WORD, GRANT, REASON_WORD, STATUS_WORD } from './vocabulary.rules';

/** How exports write that there is nothing, and cells that hold a link. */
const NOTHING =
  /^(|-+|\[\s*\]|\{\s*\}|null|nil|none|nan|never|undefined|n\/?a|\\n|0000-00-00.*|0001-01-01.*|soft.*|<?https?:.*)$/i;
const DATE = /^\d{1,4}[-/.]\d\d?[-/.]\d/;
/** Such a heading is about the person's mail as a whole, and not about one list among others. */
const OF_ALL_MAIL =
  /^(?:(?:e ?mail|marketing|subscription|subscriber|member|contact|consent|accepts|subscribed|to|emails|status|state|statut|estado|stato)(?: |$))+$/;

/** What one cell says against mailing its row's person. */
export interface Hit {
  column: number;
  says: Objection | 'skip';
  /** Otherwise the column may be about something else. */
  isSure: boolean;
  /** When they left. */
  date?: string;
}

type CellReader = (cell: string) => Pick<Hit, 'says' | 'date'> | undefined;

/** Under a heading that objects, anything but no and nothing does. */
function underObjection(heading: Heading, says: Objection): CellReader {
  const isDated = heading.has(DATE_WORD) && !heading.has(REASON_WORD);
  return (cell) => {
    const answer = answerIn(cell);
    if (answer === false || NOTHING.test(cell) || meaningOf(cell) === 'grant') return undefined;
    // Brevo lists the channels that are blocked.
    if (heading.text === 'blocklisted' && answer === undefined && !plainMeaningOf(cell))
      return EMAIL_CHANNEL.test(cell) ? { says } : undefined;
    // Klaviyo lists the causes.
    if (cell.startsWith('[') && !/unsub|user_suppressed/i.test(cell))
      return { says: /spam|complain/i.test(cell) ? 'complaint' : /bounce|invalid/i.test(cell) ? 'bounce' : says };
    return { says, date: answer === undefined && (isDated ? /\d/ : DATE).test(cell) ? cell : undefined };
  };
}

/** Under any other heading: a word such as "unsubscribed", and under one that grants, no. */
function underOther(grants: boolean): CellReader {
  return (cell) => {
    const says = cell.length > 24 ? undefined : grants && answerIn(cell) === false ? 'refusal' : plainMeaningOf(cell);
    return says && says !== 'grant' ? { says } : undefined;
  };
}

/** Looks at every column of a row for a reason not to mail. */
export class Objections {
  private readonly readers: { column: number; isSure: boolean; read: CellReader }[] = [];

  constructor(
    private readonly sheet: Sheet,
    { column: statusColumn }: StatusSource,
  ) {
    const [heeded, ignored] = [sheet.named('heed_column'), sheet.named('ignore_column')];
    // With a column for each list, the others say nothing of this one.
    const status = statusColumn === undefined ? undefined : sheet.headings[statusColumn];
    const isOneOfSeveral = status && sheet.options.status_column && !status.has(STATUS_WORD);
    for (const column of sheet.where(() => true)) {
      const heading = sheet.headings[column] as Heading;
      const isHeeded = heeded.includes(column);
      const grants = heading.has(GRANT) && heading.yesMeans === 'subscribed' && !heading.has(DATE_WORD);
      const objection = heading.objection;
      if (ignored.includes(column)) continue;
      if (column === statusColumn) this.addStatusColumn(column, heading);
      else if (objection) this.add(column, isHeeded || objection.isSure, underObjection(heading, objection.says));
      else if (isHeeded) this.add(column, true, this.inHeeded(heading, grants));
      else if (heading.has(OF_ALL_MAIL) && heading.has(STATUS_WORD)) this.add(column, true, underOther(false));
      else if (!isOneOfSeveral && !heading.isAboutOtherChannel) this.add(column, false, underOther(grants));
    }
  }

  hitsIn(cells: string[]): Hit[] {
    const hits: Hit[] = [];
    for (const { column, isSure, read } of this.readers) {
      const hit = cells[column] ? read(plainCell(cells[column])) : undefined;
      if (!hit) continue;
      hits.push({ column, isSure, ...hit });
      if (isSure && this.sheet.column(column).role === 'unused') {
        this.sheet.use([column], 'do_not_mail');
        this.sheet.note(`Where "${this.sheet.column(column).heading}" says not to mail someone, that is heeded.`);
      }
    }
    return hits;
  }

  doubtAbout({ column }: Hit, cells: string[]): UnclearFile {
    const { heading } = this.sheet.column(column);
    const cause = `The column "${heading}" may say that some people must not be mailed, as in "${plainCell(cells[column]).slice(0, 40)}".`;
    const advice = `Add --heed-column "${heading}" if it does, or else --ignore-column "${heading}".`;
    return new UnclearFile(cause, 'heed_column', advice, heading);
  }

  private add(column: number, isSure: boolean, read: CellReader): void {
    this.readers.push({ column, isSure, read });
  }

  /** Yes, no and words are for the status to read. But it may be a column of dates, or Brevo's list of channels. */
  private addStatusColumn(column: number, heading: Heading): void {
    const says = heading.objection?.says;
    const read = says && underObjection(heading, says);
    if (!read || this.sheet.options.yes_means === 'subscribed') return;
    this.add(column, true, (cell) =>
      says !== 'refusal' || DATE.test(cell) || EMAIL_CHANNEL.test(cell) ? read(cell) : undefined,
    );
  }

  /** The user says that it objects. A column of statuses does so by its words, and any other by yes or a date. */
  private inHeeded(heading: Heading, grants: boolean): CellReader {
    const [byWord, byYes] = [underOther(grants), underObjection(heading, 'refusal')];
    return (cell) => byWord(cell) ?? (!grants && (answerIn(cell) || DATE.test(cell)) ? byYes(cell) : undefined);
  }
}
