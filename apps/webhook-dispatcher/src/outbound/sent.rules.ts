import type { Attempt } from '@assent/contracts';

export interface Sent {
  attempt: Attempt;
  /** The receiver's Retry-After header. */
  retryAfter?: string;
}

export const isSuccess = ({ success_statuses }: { success_statuses: number[] }, status: number): boolean =>
  (status >= 200 && status < 300) || success_statuses.includes(status);
