import { AssentError } from '@assent/errors';
import { Zone } from '@assent/validation';
import { type ListDate, readDate } from './dates.rules';
import { type Sheet, filled } from './sheet.rules';
import { Unclear, UnclearFile } from './unclear.rules';
import { DATE_WORD } from './vocabulary.rules';

/** Clocks differ a little, and a file may have been written a moment ago. */
export const CLOCK_TOLERANCE_MS = 60_000;
/** No zone is further ahead of UTC. */
const FURTHEST_ZONE_MS = 14 * 3_600_000;

const ANY_DATES = ['chosen_at', 'date', 'changed', 'email_marketing_consent_timestamp'];
const OPT_IN_DATES = ['confirm_time', 'optin_time', 'subscribed_at'];
const CREATION_DATES = ['added_time', 'created_at', 'created', 'createddate', 'create_date', 'created_date'];
/** A grant is dated by the sign-up if possible: a later change of address must not outrank a refusal. */
const GRANT_DATES = [...OPT_IN_DATES, 'added_time', 'created_at', ...ANY_DATES];
const REFUSAL_DATES = ['unsubscribed_at', 'modified_time', 'updated_at', 'last_changed', ...ANY_DATES];

/** What a row says of its refusal. */
export interface Leaving {
  /** The cells that say when they left. */
  dates: string[];
  /** The row's status is the refusal, and not only some other column. */
  isStatus: boolean;
  /** It is known only from the `status` option. */
  isGiven: boolean;
}

/** Says when the choices in one file's rows were made. Grants and refusals may take that from different columns. */
export class RowDates {
  private readonly zone?: Zone;
  private readonly isFromBrevo: boolean;
  private readonly fileDate?: ListDate;
  private readonly grants: number[];
  private readonly optIns: number[];
  /** What `date_column` or `refusal_date_column` names, if it can date a refusal. */
  private readonly named: number[];
  private readonly refusals: number[];
  private readonly ofSignUp: number[];

  constructor(
    private readonly sheet: Sheet,
    private readonly nowMs: number,
  ) {
    const { table, options } = sheet;
    const [both, forGrants, forRefusals] = (['date_column', 'grant_date_column', 'refusal_date_column'] as const).map(
      (option) => sheet.named(option),
    ) as [number[], number[], number[]];
    const first = (...lists: number[][]): number[] => lists.find((list) => list.length > 0) ?? [];
    const optIns = sheet.where(({ isOptInDate }) => isOptInDate);
    const leftAt = sheet.where((heading) => heading.objection?.says === 'refusal' && heading.has(DATE_WORD));

    this.zone = options.timezone == null ? undefined : Zone.named(options.timezone);
    if (options.timezone != null && !this.zone)
      throw new UnclearFile(
        `"${options.timezone}" is no time zone.`,
        'timezone',
        '--timezone must be a name such as Europe/Paris.',
      );
    this.optIns = first(forGrants, [...new Set([...table.find(...OPT_IN_DATES), ...optIns])]);
    this.grants = first(forGrants, both, [...table.find(...GRANT_DATES), ...optIns]);
    this.ofSignUp = [...optIns, ...table.find(...CREATION_DATES)];
    this.named = first(
      forRefusals,
      both.filter((column) => leftAt.length === 0 || !optIns.includes(column)),
    );
    this.refusals = first(this.named, table.find(...REFUSAL_DATES));
    this.isFromBrevo = table
      .find('added_time', 'modified_time')
      .some((column) => [...this.grants, ...this.refusals].includes(column));
    this.fileDate = options.date == null ? undefined : this.givenDate(options.date);

    sheet.use(
      this.grants.filter((column) => this.refusals.includes(column)),
      'date',
    );
    sheet.use([...this.grants, ...this.optIns], 'grant_date');
    sheet.use(
      this.refusals.filter((column) => !leftAt.includes(column)),
      'refusal_date',
    );
  }

  ofGrant(cells: string[]): ListDate {
    const [cell] = filled(cells, this.grants);
    const date = cell === undefined ? this.fileDate : this.read(cell);
    const advice = 'name a column that has one with --date-column, or give the file one with --date';
    if (!date) throw new Unclear('a grant needs a date', 'date', advice);
    return this.past(date, CLOCK_TOLERANCE_MS);
  }

  /** Of several, the latest counts. With none, it counts from now. */
  ofRefusal(cells: string[], { dates, isStatus, isGiven }: Leaving): ListDate | undefined {
    // In listmonk, leaving a list changes no date of the export.
    const mayAdd = this.named.length > 0 || (dates.length === 0 && !(isGiven && this.sheet.isFromListmonk));
    const columns = this.refusals.filter((column) => mayAdd && (isStatus || !this.ofSignUp.includes(column)));
    const found = [...dates, ...filled(cells, columns).slice(0, 1)].map((cell) => this.read(cell));
    const [date = isStatus ? this.fileDate : undefined] = found.sort((a, b) => b.ms - a.ms);
    // A refusal that is ahead by no more than a time zone counts from now. A grant would outrank what came in between.
    return date && this.past(date, FURTHEST_ZONE_MS);
  }

  /** When someone who has left had opted in. It never holds up their refusal. */
  ofOptIn(cells: string[]): ListDate | undefined {
    const [cell] = filled(cells, this.optIns);
    try {
      return cell === undefined ? undefined : this.past(this.read(cell), 0);
    } catch (error) {
      if (error instanceof AssentError) return undefined;
      throw error;
    }
  }

  /** Brevo writes 31-03-2024. With slashes, a spreadsheet has rewritten the date in its own order. */
  private read(cell: string): ListDate {
    const order = this.sheet.options.date_order ?? (this.isFromBrevo && /^\d\d-/.test(cell) ? 'dmy' : undefined);
    return readDate(cell, { zone: this.zone, order });
  }

  private past(date: ListDate, toleranceMs: number): ListDate {
    if (date.ms <= this.nowMs + toleranceMs) return date;
    throw new Unclear('the date is in the future', 'timezone', 'check --timezone and --date-order');
  }

  private givenDate(text: string): ListDate {
    try {
      return this.past(this.read(text.trim()), CLOCK_TOLERANCE_MS);
    } catch (error) {
      if (!(error instanceof AssentError)) throw error;
      throw new UnclearFile(
        `For the whole file, ${error.message}.`,
        'date',
        'Give --date a past day, such as 2024-03-31.',
      );
    }
  }
}
