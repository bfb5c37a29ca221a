/** Those that an operator can give. */
export const GIVEN_REASONS = { manual: 'Added by hand', bounce: 'Bounced', complaint: 'Complained' };

export const REASON_NAMES = { ...GIVEN_REASONS, erased: 'Erased' };
