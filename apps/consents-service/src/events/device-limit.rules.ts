// Anyone who has the public key can write as an anonymous device, so each may store only so much. Past that, only its
// withdrawals are taken, and those that it merely repeats are folded into one time on its row.
import { type Assignment, choicesOf, consentsOf, isWithdrawal } from '@assent/choices';
import { DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import { agreedStatus } from '../catalogue/aliases.rules';
import { holds } from '../status/choices.rules';
import { TooLarge } from '../status/limits.rules';
import type { UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import { restateWithdrawals } from './restate.rules';

export const MAX_DEVICE_BYTES = 4 * 1024 * 1024;
/** What the smallest event is counted as. */
const LEAST_BYTES = 1024;

export const isFull = (device: UserRecord): boolean => device.device_bytes >= MAX_DEVICE_BYTES;

export function countAgainstDevice({ user }: UserDraft, eventJson: string): void {
  user.device_bytes = Math.min(
    user.device_bytes + Math.max(LEAST_BYTES, Buffer.byteLength(eventJson)),
    MAX_DEVICE_BYTES,
  );
}

/**
 * What is to be stored of a full device's event, if anything. It takes no more grants, so each choice can be withdrawn
 * once, and the limit on a status bounds how many there are.
 */
export function foldRepeats(draft: UserDraft, input: EventInput): EventInput | undefined {
  const { regulation = DEFAULT_REGULATION, created_at } = input;
  const withdrawals = choicesOf(regulation, input.consents).filter(isWithdrawal);
  if (withdrawals.length === 0)
    throw new TooLarge('This anonymous device has stored its limit of 4 MB. Only its withdrawals are still taken.');

  const { user, receivedAt } = draft;
  const atMs = Math.min(created_at ? Date.parse(created_at) : Infinity, receivedAt.getTime());
  const status = agreedStatus(user, regulation, withdrawals);
  if (withdrawals.some((choice) => holds(status, choice)))
    user.repeated_at = new Date(Math.max(atMs, user.repeated_at?.getTime() ?? 0));

  const takesEffect = (choice: Assignment): boolean =>
    !holds(status, choice) && atMs >= (status.get(choice[0])?.[2] ?? 0);
  const fresh = withdrawals.filter(takesEffect);
  return fresh.length > 0 ? { ...input, consents: consentsOf(fresh), metadata: undefined } : undefined;
}

/** Before anyone else writes to the device, its repeats become events. So a grant from before the last one cannot win. */
export function unfoldRepeats(device: UserRecord): UserDraft {
  const draft = UserDraft.of(device);
  const repeatedMs = device.repeated_at?.getTime() ?? 0;
  draft.user.repeated_at = null;
  for (const regulation of device.status.regulations) {
    const status = agreedStatus(device, regulation);
    const repeated = status
      .entries(regulation)
      .filter(([path, value, atMs]) => isWithdrawal([path, value]) && atMs < repeatedMs);
    const choices = repeated.map(([path, value]): Assignment => [path, value]);
    restateWithdrawals(draft, { regulation, choices, atMs: repeatedMs, wordedAs: status, source: 'repeat' });
  }
  return draft;
}
