import type { DateOrder } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { type Zone, readTimestamp } from '@assent/validation';
import { Unclear } from './unclear.rules';

export interface DateHabits {
  order?: DateOrder;
  /** For times that name no zone. Default: UTC. */
  zone?: Zone;
}

export interface ListDate {
  ms: number;
  /** For a day with no time: its last moment. */
  untilMs?: number;
}

const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];
/** The number that spreadsheets give to 1 January 1970. */
const SERIAL_1970 = 25_569;
const MONTH_LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'nl', 'pt', 'pl'];

/** The time of day, and all that follows it. */
const TIME = /(?:^|[ t,]+|,? at )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\b\.?)? ?(.*)$/;
/** Go follows the offset with the zone's short name, and JavaScript with its long one. */
const OFFSET = /^(?:z|utc|gmt|(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?(?: [a-z]+| [+-]\d+| \(.*\))?)$/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /;

function offsetMsOf(text: string): number | undefined {
  const [whole, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  if (whole === undefined || Number(hours) > 14 || Number(minutes) > 59) return undefined;
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * 60_000);
}

let monthNames: [name: string, month: number][] | undefined;

/** By its name, or the first three letters or more. */
function monthOf(word: string): number | undefined {
  monthNames ??= MONTH_LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, index): [string, number] => {
      const parts = format.formatToParts(Date.UTC(2000, index, 15));
      return [parts.find(({ type }) => type === 'month')?.value.toLowerCase() ?? '', index + 1];
    });
  });
  const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

function dayMsOf(year = '', month: string | number = '', day = ''): number | undefined {
  const fullYear = year.length === 2 ? `${year < '70' ? 20 : 19}${year}` : year;
  const iso = readTimestamp(`${fullYear}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`);
  return iso === undefined ? undefined : Date.parse(iso);
}

/** Every day that the text may stand for. */
function daysIn(text: string, order?: DateOrder): number[] {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1);
  const words = text.replace(WEEKDAY, '').replace(/(?<=\d)(st|nd|rd|th|er)\b| (de|of)(?= )/g, '');
  const parts = compact ?? words.split(/[ ,./年月日-]+/).filter(Boolean);
  const [a = '', b = '', c = ''] = parts;
  if (parts.length !== 3) return [];

  let readings: (number | undefined)[];
  if (/\D/.test(a)) readings = [dayMsOf(c, monthOf(a), b)];
  else if (a.length === 4 || order === 'ymd') readings = [dayMsOf(a, /\D/.test(b) ? monthOf(b) : b, c)];
  else if (/\D/.test(b)) readings = [dayMsOf(c, monthOf(b), a)];
  else {
    // Nobody puts the month first in a date with dots.
    const known = order ?? (/^\d+\./.test(text) ? 'dmy' : undefined);
    readings = [known === 'mdy' ? undefined : dayMsOf(c, b, a), known === 'dmy' ? undefined : dayMsOf(c, a, b)];
  }
  return [...new Set(readings)].filter((ms) => ms !== undefined);
}

function timeMsOf([, hours, minutes, seconds = '0', fraction = '', half]: RegExpExecArray): number | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return hour * HOUR_MS + (Number(minutes) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
}

/** A date as mailing tools and spreadsheets write it. What could be read two ways is refused. */
export function readDate(cell: string, { order, zone }: DateHabits = {}): ListDate {
  const cause = (problem: string): string => `the date "${cell.slice(0, 60)}" ${problem}`;
  const refuse = (problem: string): never => {
    throw new AssentError('BadRequest', cause(problem));
  };
  const local = (wallMs: number): number => zone?.timeOf(wallMs) ?? wallMs;
  const wholeDay = (dayMs: number): ListDate => ({ ms: local(dayMs), untilMs: local(dayMs + DAY_MS) - 1 });
  const text = cell.toLowerCase().replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4');

  const number = Number(text.replace(',', '.'));
  if (/^\d{9,10}([.,]\d+)?$/.test(text)) return { ms: Math.round(number * 1000) };
  if (/^\d{12,13}$/.test(text)) return { ms: number };
  if (/^\d{5}([.,]\d+)?$/.test(text) && number > SERIAL_1970) {
    const wallMs = Math.round((number - SERIAL_1970) * 86_400) * 1000;
    return Number.isInteger(number) ? wholeDay(wallMs) : { ms: local(wallMs) };
  }

  const time = TIME.exec(text);
  const [dayMs, otherMs] = daysIn(text.slice(0, time?.index), order);
  const timeMs = time ? timeMsOf(time) : 0;
  if (dayMs === undefined || timeMs === undefined)
    return refuse(`cannot be read${order ? ` in the order ${order}` : ''}; write it as 2024-03-31 or 2024-03-31 17:05`);
  if (otherMs !== undefined)
    throw new Unclear(
      cause('could be read two ways'),
      'date_order',
      'add --date-order dmy if the day comes first, or --date-order mdy',
    );
  if (!time) return wholeDay(dayMs);

  const zoneText = time[6] ?? '';
  const offsetMs = offsetMsOf(zoneText);
  if (offsetMs !== undefined) return { ms: dayMs + timeMs - offsetMs };
  // A name such as CST stands for several zones.
  const isZoneName = /^[a-z]{2,5}$/.test(zoneText);
  if (zoneText === '' || (zone && isZoneName)) return { ms: local(dayMs + timeMs) };
  if (!isZoneName) return refuse('cannot be read');
  throw new Unclear(cause('has a zone but no offset'), 'timezone', 'name the zone, as in --timezone Europe/Paris');
}
