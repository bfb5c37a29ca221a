import { toUserStatus } from './decode';
import type { DecodedStatus, UserStatus } from './types';

/**
 * For JSON from outside: takes a status in the encoder's shape or the decoder's, so that what was decoded can be edited
 * and encoded again. It checks nothing, since `encodeDCS` does.
 */
export function asUserStatus(status: unknown): UserStatus {
  const isDecoded = typeof status === 'object' && status !== null && 'purposes_optin' in status;
  return isDecoded ? toUserStatus(status as DecodedStatus) : (status as UserStatus);
}
