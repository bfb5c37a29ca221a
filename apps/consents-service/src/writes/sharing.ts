const TRANSACTIONS = 3;
const USERS = { worthAnother: 20, neverSplit: 24 };

export interface SharedTransaction {
  users: number;
  /** It has run for so long that nobody should wait for it. */
  isSlow: boolean;
}

/**
 * How many of the waiting users the next shared transaction takes. None, if they had better wait.
 *
 * A few go together, since each transaction costs a wait for the disk. Many go in even parts, so that this process has
 * one part to work on while PostgreSQL stores another. With one large part, the two would take turns to idle.
 */
export function usersForNext(running: readonly SharedTransaction[], waiting: number): number {
  if (running.length >= TRANSACTIONS) return 0;
  const brisk = running.filter(({ isSlow }) => !isSlow);
  if (brisk.length > 0 && waiting < USERS.worthAnother) return 0;
  const part = Math.ceil(brisk.reduce((sum, { users }) => sum + users, waiting) / TRANSACTIONS);
  return Math.min(waiting, Math.max(part, USERS.neverSplit));
}
