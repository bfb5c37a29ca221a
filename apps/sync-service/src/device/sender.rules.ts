import type { UserSelector } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { DEFAULT_REGULATION, REGULATION_PATTERN } from '@assent/event-schema';
import type { Fields } from './fields.rules';

/** Who a device says it is, and for whom it speaks. Nothing here is proved yet. */
export interface Sender {
  publicKey?: string;
  deviceId?: string;
  organizationUserId?: string;
  regulation: string;
  proof: Partial<Record<'algorithm' | 'secretId' | 'digest' | 'salt' | 'expiration', string>>;
}

function readRegulation(user: Fields): string {
  const [given = DEFAULT_REGULATION, ...others] = user.list('regs');
  const regulation = typeof given === 'string' ? given.trim().toLowerCase() : '';
  if (others.length === 0 && REGULATION_PATTERN.test(regulation)) return regulation;
  throw invalidField(user.pathOf('regs'), 'must hold one regulation ID, such as gdpr or cpra');
}

export function readSender(message: Fields, keyInQuery?: string): Sender {
  const user = message.object('user');
  if (user.has('organization_user_id_iv')) {
    throw invalidField(
      user.pathOf('organization_user_id_iv'),
      'is not supported: Assent does not take encrypted user IDs',
    );
  }

  const sender = {
    publicKey: message.object('source').id('key') ?? keyInQuery,
    deviceId: user.id('id'),
    organizationUserId: user.id('organization_user_id'),
    regulation: readRegulation(user),
    proof: {
      algorithm: user.id('organization_user_id_algorithm'),
      secretId: user.id('organization_user_id_sid'),
      digest: user.id('organization_user_id_digest'),
      salt: user.id('organization_user_id_salt'),
      expiration: user.id('organization_user_id_exp'),
    },
  };
  // A digest without its ID is a misspelt field, and the choice would go to an anonymous user.
  if (sender.organizationUserId === undefined && (sender.proof.digest || !sender.deviceId)) {
    throw invalidField(
      user.pathOf('organization_user_id'),
      sender.proof.digest ? 'is required with a digest' : 'or id is required',
    );
  }
  return sender;
}

/** The organization user ID decides. The device's own ID counts only when there is none. */
export function selectorOf({ organizationUserId, deviceId }: Sender): UserSelector {
  return organizationUserId === undefined ? { id: deviceId } : { organizationUserId };
}
