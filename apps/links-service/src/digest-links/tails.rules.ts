/** Where a tracker's tail may begin: at `?`, `&` or `#`, bare or percent-encoded any number of times. */
const TAIL_START = /\?|%(25)*(3F|26|23)/gi;

/** The same, right after the brace that may close an event. */
const TAIL_AFTER_JSON = /(?<=(\}|%7D)(%20|%0A|%0D|\+){0,4})(\?|%(25)*(3F|26|23))/gi;

/** Each reading may cost a digest or a look-up. */
const MAX_CUTS = 4;

function cuts(value: string, start: RegExp): string[] {
  const readings = [value];
  for (const { index } of value.matchAll(start)) {
    if (readings.push(value.slice(0, index)) > MAX_CUTS) break;
  }
  return readings;
}

/**
 * An encoded value as it came, and then as it would be without each tail that it may have, shortest first. Trackers
 * append to a URL without reading it, so their parameters become part of whichever value is last.
 */
export const withoutTails = (value: string): string[] => cuts(value, TAIL_START);

export const jsonWithoutTails = (value: string): string[] => cuts(value, TAIL_AFTER_JSON);
