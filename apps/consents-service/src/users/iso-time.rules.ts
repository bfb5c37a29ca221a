const DAY_MS = 86_400_000;
const TWO_DIGITS = Array.from({ length: 60 }, (_, n) => String(n).padStart(2, '0'));

const days = new Map<number, string>();
/** Most of a write's times are the same. */
const last = { atMs: NaN, text: '' };

/** `toISOString`, which a write needs ten times, at a fraction of its cost. */
export function isoTime(date: Date): string {
  if (date.getTime() !== last.atMs) {
    last.text = spell(date);
    last.atMs = date.getTime();
  }
  return last.text;
}

function spell(date: Date): string {
  const day = Math.floor(date.getTime() / DAY_MS);
  if (!days.has(day)) {
    if (days.size > 4096) days.clear();
    days.set(day, date.toISOString().slice(0, -'00:00:00.000Z'.length));
  }
  const ms = date.getTime() - day * DAY_MS;
  const seconds = Math.floor(ms / 1000);
  const time = `${TWO_DIGITS[Math.floor(seconds / 3600)]}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return `${days.get(day)}${time}.${String(ms % 1000).padStart(3, '0')}Z`;
}

/** `Date.parse`, mostly of the text that `isoTime` has just given. */
export function msOf(text: string): number {
  return text === last.text ? last.atMs : Date.parse(text);
}
