import { CHOICE_GROUPS, type WarningCode } from '@assent/contracts';
import { isMisspeltRegulation, isSuspectUserId, lookalike } from '@assent/event-schema';
import { Fields } from './fields.rules';
import type { Sender } from './sender.rules';

const PARAMETERS = CHOICE_GROUPS.flatMap((group) => [group, `previous_${group}`]);

export function senderSlips({ organizationUserId, deviceId, regulation }: Sender): WarningCode[] {
  const slips: WarningCode[] = [];
  if (isSuspectUserId(organizationUserId ?? deviceId ?? '')) slips.push('suspect_user_id');
  if (isMisspeltRegulation(regulation)) slips.push('misspelt_regulation');
  return slips;
}

/** SDKs send many fields that Assent has no use for, so only those count that look like one that decides a choice. */
function hasLookalike({ values }: Fields, read: string[], misplaced: string[] = []): boolean {
  return Object.keys(values).some((name) => !read.includes(name) && lookalike(name, [...read, ...misplaced]));
}

export function choiceSlips(item: unknown): WarningCode[] {
  const message = new Fields(item);
  const user = message.object('user');
  const slips: WarningCode[] = [];
  if (
    hasLookalike(message, ['created_at', 'sent_at', 'timestamp'], ['regs', 'regulation']) ||
    hasLookalike(user, ['organization_user_id', 'regs'], user.has('regs') ? [] : ['regulation']) ||
    hasLookalike(message.object('parameters'), PARAMETERS)
  ) {
    slips.push('misspelt_field');
  }
  const others = user.values.synchronized_users ?? message.values.synchronized_users;
  if (Array.isArray(others) && others.length > 0) slips.push('ignored_parameter');
  return slips;
}
