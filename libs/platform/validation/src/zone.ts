/** A time zone by its IANA name. */
export class Zone {
  private constructor(private readonly format: Intl.DateTimeFormat) {}

  static named(timeZone: string): Zone | undefined {
    try {
      return new Zone(new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
    } catch {
      return undefined;
    }
  }

  /** When the zone's clocks showed what a UTC clock shows at `wallMs`. */
  timeOf(wallMs: number): number {
    return wallMs - this.offsetAt(wallMs - this.offsetAt(wallMs));
  }

  /** When a day began there. Where the clocks skipped midnight, that is the moment at which they did. */
  startOf(dayMs: number): number {
    const ms = this.timeOf(dayMs);
    return ms + this.offsetAt(ms) < dayMs ? dayMs - this.offsetAt(ms) : ms;
  }

  /** Such as `2026-03-01`. */
  dayAt(ms: number): string {
    return new Date(ms + this.offsetAt(ms)).toISOString().slice(0, 10);
  }

  private offsetAt(ms: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(this.format.format(ms)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
