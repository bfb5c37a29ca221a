const TENTHS_PER_DAY = 864_000;
const DAYS_PER_FOUR_YEARS = 1461;
/** Days are counted from 1 March 1968, which puts every leap day at the end of its year. */
const DAYS_BEFORE_1970 = 671;
const FIRST_OF_MARCH_2100 = 48_212;

const ZERO = 48;
const HYPHEN = 45;
const COLON = 58;
const DOT = 46;
const LETTER_T = 84;
const LETTER_Z = 90;

const tens = (value: number): number => ZERO + ((value / 10) | 0);
const units = (value: number): number => ZERO + (value % 10);

/** What `toISOString` gives from 1970 to 2199. Two calls of that take longer than decoding a whole short string. */
export function formatTenths(tenths: number): string {
  const daysSince1970 = Math.floor(tenths / TENTHS_PER_DAY);
  const time = (tenths - daysSince1970 * TENTHS_PER_DAY) | 0;

  let days = (daysSince1970 + DAYS_BEFORE_1970) | 0;
  // 2100 is the only fourth year in range without a leap day. Stepping over it keeps the cycle regular.
  if (days >= FIRST_OF_MARCH_2100) days++;
  const years = ((4 * days + 3) / DAYS_PER_FOUR_YEARS) | 0;
  const dayOfYear = days - ((years * DAYS_PER_FOUR_YEARS) >> 2);
  // From March on, every five months have 153 days.
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * months + 2) / 5) | 0) + 1;
  const month = ((months + 2) % 12) + 1;
  const year = 1968 + years + (month < 3 ? 1 : 0);

  const century = (year / 100) | 0;
  const hour = (time / 36_000) | 0;
  const minute = ((time / 600) | 0) % 60;
  const second = ((time / 10) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), units(century), tens(year % 100), units(year), HYPHEN,
    tens(month), units(month), HYPHEN, tens(day), units(day), LETTER_T,
    tens(hour), units(hour), COLON, tens(minute), units(minute), COLON, tens(second), units(second),
    DOT, units(time), ZERO, ZERO, LETTER_Z,
  );
}
