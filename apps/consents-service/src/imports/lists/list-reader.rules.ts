import { idsOnLine, isAddress, isWholeDomain } from '@assent/addresses';
import type { ImportOptions } from '@assent/contracts';
import { EMAIL_COLUMNS, type Row, plainCell } from '@assent/csv';
import { AssentError } from '@assent/errors';
import type { ListDate } from './dates.rules';
import { type Hit, Objections } from './objections.rules';
import { RowDates } from './row-dates.rules';
import { type Sheet, filled } from './sheet.rules';
import { type StatusSource, statusSourceOf } from './status-source.rules';
import type { Meaning } from './statuses.rules';
import { UnclearFile } from './unclear.rules';
import { REASON_WORD } from './vocabulary.rules';

const MAX_DETAIL_LENGTH = 500;

/** What is kept of an opt-in, in the event's `metadata`, and the headings that it is found under. */
const OPT_IN_DETAILS = {
  optin_time: /^opt ?in time$/,
  optin_ip: /^((opt ?in|sign ?up|subscribe[dr]?|subscription|consent) )?ip( address)?$|^ip (opt|signup)$/,
  confirm_time: /^confirm time$/,
  confirm_ip: /^confirm(ed|ation)? ip$/,
  optin_source:
    /^((opt ?in|sign ?up|subscribe[dr]?|subscription|consent|email marketing consent) )?source$|consent method$/,
};

/** What one row says of one person. With none of `enabled`, `suppress` and `problem`, it holds no choice. */
export interface ListEntry {
  id: string;
  /** Their email address, if the row has one. */
  address?: string;
  enabled?: boolean;
  /** A refusal may have none. */
  date?: ListDate;
  /** Of someone who has left: when they had opted in. */
  optInMs?: number;
  optIn?: Record<string, string>;
  reason?: string;
  suppress?: NonNullable<ImportOptions['suppress']>;
  problem?: AssentError;
  /** The problem holds only if no user has this very ID. */
  isDoubt?: boolean;
}

const bad = (cause: string): AssentError => new AssentError('BadRequest', cause);

/** Reads the rows of one file. It throws an `UnclearFile` at the first sign that it may be reading all of them wrongly. */
export class ListReader {
  private readonly source: StatusSource;
  private readonly objections: Objections;
  private readonly dates: RowDates;
  private readonly details: [name: string, columns: number[]][];
  private readonly reasons: number[];
  private readonly addresses: number[];
  private readonly idsAreAddresses: boolean;
  private readonly isOwnSuppressionList: boolean;

  constructor(
    private readonly sheet: Sheet,
    nowMs: number = Date.now(),
  ) {
    const { table, options } = sheet;
    const emails = table.find(...EMAIL_COLUMNS);
    const ids = table.firstIds;
    this.idsAreAddresses = emails.includes(table.idIndex)
      ? ids.some((id) => id.includes('@'))
      : !sheet.headings[table.idIndex]?.has(/\bid\b/) && ids.filter(isAddress).length > ids.length / 2;
    this.addresses = sheet.use(emails, 'address');
    this.source = options.suppress ? { statusOf: () => 'skip' } : statusSourceOf(sheet);
    this.objections = new Objections(sheet, this.source);
    this.dates = new RowDates(sheet, nowMs);
    this.details = Object.entries(OPT_IN_DETAILS).map(([name, pattern]) => [
      name,
      sheet.use(
        sheet.where((heading) => heading.has(pattern)),
        'detail',
      ),
    ]);
    this.reasons = sheet.where(
      (heading) => heading.has(REASON_WORD) && (heading.objection?.says === 'refusal' || !heading.text.includes(' ')),
    );
    sheet.use(this.reasons, 'detail');
    this.isOwnSuppressionList = table.find('chosen_at', 'reason').length === 2;
  }

  /** More than one entry if the row names several people. */
  read({ id, cells, problem }: Row): ListEntry[] {
    const entry: ListEntry = { id, address: [id, ...filled(cells, this.addresses)].find(isAddress) };
    try {
      if (problem) throw bad(problem);
      if (this.sheet.options.suppress) entry.suppress = this.sheet.options.suppress;
      else this.readChoice(entry, cells);
    } catch (error) {
      if (!(error instanceof AssentError) || error instanceof UnclearFile) throw error;
      entry.problem = error;
    }
    const stopsMail = !entry.problem && (entry.enabled === false || entry.suppress);
    return stopsMail && !entry.address ? this.withoutAddress(entry) : [entry];
  }

  private readChoice(entry: ListEntry, cells: string[]): void {
    const hits = this.objections.hitsIn(cells);
    const sure = hits.filter(({ isSure }) => isSure);
    const status = this.statusOf(cells, sure);
    const said = [status, ...sure.map(({ says }) => says)];
    entry.suppress = said.includes('complaint') ? 'complaint' : said.includes('bounce') ? 'bounce' : undefined;
    if (this.isOwnSuppressionList && filled(cells, this.reasons)[0] === 'suppressed')
      return void (entry.suppress = 'manual');
    if (said.includes('refusal') || said.includes('complaint')) return this.readRefusal(entry, cells, status, sure);

    const doubt = hits.find(({ isSure, says }) => !isSure && (says !== 'skip' || status === 'grant'));
    if (doubt && !entry.suppress) throw this.objections.doubtAbout(doubt, cells);
    // A bounce must not wait for the date of a grant that it overrides anyway.
    if (status !== 'grant' || said.includes('skip') || entry.suppress) return;
    entry.enabled = true;
    entry.date = this.dates.ofGrant(cells);
    entry.optIn = this.optInOf(cells);
  }

  /** Where a column objects, a status that is missing or unknown does not matter. */
  private statusOf(cells: string[], sure: Hit[]): Meaning | undefined {
    const objects = sure.some(({ says }) => says !== 'skip');
    if (!objects) return this.source.statusOf(cells);
    if (this.source.isAssumed) return undefined;
    try {
      const status = this.source.statusOf(cells);
      const isBounceFlag = sure.some(({ column, says }) => column === this.source.column && says === 'bounce');
      return isBounceFlag ? undefined : status;
    } catch (error) {
      if (error instanceof AssentError) return undefined;
      throw error;
    }
  }

  private readRefusal(entry: ListEntry, cells: string[], status: Meaning | undefined, sure: Hit[]): void {
    const dated = sure.filter(({ date, says }) => date !== undefined && says !== 'bounce');
    const isInColumn = this.source.column !== undefined;
    const isStatus = this.source.isAssumed ?? (status !== undefined && status !== 'grant' && status !== 'skip');
    entry.enabled = false;
    entry.date = this.dates.ofRefusal(cells, {
      dates: dated.map(({ date }) => date as string),
      isStatus,
      isGiven: isStatus && !isInColumn,
    });
    entry.reason = [...new Set(filled(cells, this.reasons))].join(': ').slice(0, MAX_DETAIL_LENGTH) || undefined;
    entry.optIn = this.optInOf(cells);

    const [optInMs, leftMs] = [this.dates.ofOptIn(cells)?.ms, entry.date?.untilMs ?? entry.date?.ms ?? Infinity];
    if (optInMs === undefined) return;
    if (optInMs < (entry.date?.ms ?? Infinity)) entry.optInMs = optInMs;
    if (optInMs > leftMs && status === 'grant' && isInColumn && dated[0])
      throw bad(
        `"${this.sheet.column(dated[0].column).heading}" says that they left, but they opted in later; clear one of the two`,
      );
  }

  private optInOf(cells: string[]): ListEntry['optIn'] {
    const found = this.details.flatMap(([name, columns]) =>
      filled(cells, columns)
        .slice(0, 1)
        .map((cell): [string, string] => [name, cell.slice(0, MAX_DETAIL_LENGTH)]),
    );
    return found.length > 0 ? Object.fromEntries(found) : undefined;
  }

  /** Stored under something that only looks like an address, a refusal would reach nobody. */
  private withoutAddress(entry: ListEntry): ListEntry[] {
    const isForList = Boolean(this.sheet.options.suppress);
    if (isForList && isWholeDomain(entry.id)) return [{ ...entry, address: entry.id }];
    if (!isForList && !this.idsAreAddresses) return [entry];
    const ids = idsOnLine(plainCell(entry.id));
    if (ids.length > 1 && ids.every(isAddress)) return ids.map((id) => ({ ...entry, id, address: id }));
    const what = isWholeDomain(entry.id)
      ? 'is a whole domain; put it on the do-not-contact list'
      : 'is not an email address';
    return [{ ...entry, problem: bad(`"${entry.id.slice(0, 60)}" ${what}`), isDoubt: !isForList }];
  }
}
