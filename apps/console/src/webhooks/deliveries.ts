import type { DeliveryCounts, DeliveryStatus } from '@assent/contracts';
import type { Attempt } from '../api/types';
import type { Tone } from '../ui/values';

/** A webhook's page makes three requests this often: 9 of the 100 that an organization has in 15 seconds. */
export const POLL_MS = 5000;

export const STATUSES: Record<DeliveryStatus, { label: string; tone: Tone }> = {
  delivered: { label: 'Delivered', tone: 'good' },
  pending: { label: 'Pending', tone: 'warn' },
  dead: { label: 'Dead', tone: 'bad' },
};

export const STATUS_ORDER = Object.keys(STATUSES) as DeliveryStatus[];

export const totalOf = ({ delivered, pending, dead }: DeliveryCounts): number => delivered + pending + dead;

/** An answer and an error can come together, as when the token endpoint refused. */
export function outcomeOf({ status, error }: Pick<Attempt, 'status' | 'error'>): string {
  return [status !== null && `HTTP ${status}`, error].filter(Boolean).join(': ');
}

export interface Segment {
  status: DeliveryStatus;
  /** From the baseline. */
  start: number;
  height: number;
}

/** One dead delivery among thousands must still be seen. */
export const MIN_SEGMENT_HEIGHT = 3;

/** The parts of one hour's bar, where `peak` deliveries fill `fullHeight`. */
export function segmentsOf(counts: DeliveryCounts, peak: number, fullHeight: number): Segment[] {
  let start = 0;
  return STATUS_ORDER.filter((status) => counts[status] > 0).map((status) => {
    const height = Math.max(MIN_SEGMENT_HEIGHT, (counts[status] / peak) * fullHeight);
    start += height;
    return { status, start: start - height, height };
  });
}
