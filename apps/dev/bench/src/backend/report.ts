import type { Measurement } from './load';

export const whole = (value: number): string => Math.round(value).toLocaleString('en');

function verdictOn(value: number, floor: { atLeast: number } | { atMost: number }): string {
  const [holds, bound] =
    'atMost' in floor
      ? [value <= floor.atMost, `at most ${floor.atMost}`]
      : [value >= floor.atLeast, `at least ${floor.atLeast.toFixed(2)}`];
  return `${bound}: ${holds ? 'holds' : 'BROKEN'}`;
}

/** Prints measurements as they come, and a summary at the end. */
export class Report {
  private readonly figures: string[] = [];
  private isSound = true;

  section(title: string): void {
    console.log(`\n${title}`);
  }

  line(label: string, text: string): void {
    console.log(`  ${label.padEnd(46)} ${text}`);
  }

  measurement(label: string, { perSecond, p99Ms, errors }: Measurement): void {
    this.line(label, `${whole(perSecond).padStart(7)}/s   p99 ${whole(p99Ms).padStart(5)} ms   ${errors} errors`);
    if (errors > 0) this.isSound = false;
  }

  slowest(label: string, { slowestMs, p99Ms, errors }: Measurement): void {
    this.line(
      label,
      `slowest ${whole(slowestMs).padStart(5)} ms   p99 ${whole(p99Ms).padStart(5)} ms   ${errors} errors`,
    );
    if (errors > 0) this.isSound = false;
  }

  errors(label: string, count: number): void {
    this.line(label, `${count} errors`);
    if (count > 0) this.isSound = false;
  }

  /** A figure that was reached by losing data is no figure. */
  stored(label: string, acknowledged: number, stored: number): void {
    this.storedAtLeast(label, acknowledged, stored);
    if (stored > acknowledged) this.isSound = false;
  }

  /** For loads that meet 503s: a write that timed out may have been stored all the same. */
  storedAtLeast(label: string, acknowledged: number, stored: number): void {
    this.line(label, `${whole(acknowledged)} acknowledged, ${whole(stored)} found`);
    if (stored < acknowledged) this.isSound = false;
  }

  /** A result for the summary. The few that Assent must keep have a floor. */
  figure(label: string, value: number, floor?: { atLeast: number } | { atMost: number }): void {
    const shown = value >= 100 ? whole(value) : value.toFixed(2);
    this.figures.push(`  ${label.padEnd(62)} ${shown.padStart(7)}  ${floor ? verdictOn(value, floor) : ''}`.trimEnd());
  }

  /** Gives whether the run had no errors and lost nothing. A broken floor is a result, not a failure. */
  conclude(): boolean {
    console.log(`\nSummary\n${this.figures.join('\n')}`);
    if (!this.isSound) console.log('\nThere were errors, or something acknowledged was not found.');
    return this.isSound;
  }
}
