import { errorCode } from '@assent/errors';
import { Gauge } from '@prometheus-io/client';

const DISK_FULL = '53100';
/** On a full disk, a write that finds room in a page still succeeds. So a success proves nothing, and only time does. */
const REMEMBERED_MS = 5 * 60_000;

let refusedAt = -Infinity;

new Gauge({
  name: 'assent_database_disk_full',
  help: '1 if PostgreSQL has refused a statement for lack of disk space in the last five minutes',
  collect(): void {
    this.set(Number(performance.now() - refusedAt < REMEMBERED_MS));
  },
});

/** A service stays ready on a full disk, since it can still answer reads. This gauge is how the operator hears of it. */
export function noteIfDiskFull(error: unknown): void {
  if (errorCode(error) === DISK_FULL) refusedAt = performance.now();
}
