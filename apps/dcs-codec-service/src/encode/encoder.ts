import { Bus } from '@assent/bus';
import {
  type ConsentString,
  type DeviceChoices,
  type EncodeInput,
  type NumberedKind,
  type RequestContext,
  type RequestOf,
  type UserConsentString,
} from '@assent/contracts';
import { type ChoicesByLegalBasis, asUserStatus, encodeDCS } from '@assent/dcs';
import { AssentError } from '@assent/errors';
import type { Vendors } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { refusingBadInput } from '../refusal';
import { userUuid } from './user-uuid';

type Lists = Required<Vendors>;

function listsOf(choices: DeviceChoices, group: 'purposes' | 'vendors'): Lists {
  const { enabled, disabled } = choices[`${group}_li`];
  return { ...choices[group], enabled_li: enabled, disabled_li: disabled };
}

@Injectable()
export class Encoder {
  constructor(private readonly bus: Bus) {}

  encode({ version, status, options }: EncodeInput): ConsentString {
    return { consent_string: refusingBadInput(() => encodeDCS(version, asUserStatus(status), options)) };
  }

  async encodeUser(request: RequestOf<'assent.dcs.encode-user'>, context: RequestContext): Promise<UserConsentString> {
    const { organizationId, regulation, version, regulationId } = request;
    // Only the IDs are kept: a user's metadata can take megabytes.
    const { id, organization_user_id } = await this.bus.request(
      'assent.users.get',
      { organizationId, user: request.user, regulation },
      context,
    );
    // The choices and their times come from one read, so that they belong together.
    const selector = { id, organizationUserId: organization_user_id ?? undefined };
    const query = { organizationId, user: selector, regulation, anyUser: true };
    const stored = await this.bus.request('assent.choices.read', query, context);
    if (!stored) throw new AssentError('Unavailable', 'The user was changed while being read. Try again.');

    const [purposes, vendors] = await Promise.all([
      this.numbered(organizationId, 'purpose', listsOf(stored.choices, 'purposes'), context),
      this.numbered(organizationId, 'vendor', listsOf(stored.choices, 'vendors'), context),
    ]);

    const userId = userUuid(organizationId, id);
    const updatedMs = stored.updatedMs ?? stored.createdMs;
    const [created, updated] = [new Date(stored.firstMs ?? updatedMs).toISOString(), new Date(updatedMs).toISOString()];
    const status = { userId, created, updated, regulationId, purposes, vendors };
    return { consent_string: refusingBadInput(() => encodeDCS(version, status)), user_id: userId };
  }

  private async numbered(
    organizationId: string,
    kind: NumberedKind,
    lists: Lists,
    context: RequestContext,
  ): Promise<ChoicesByLegalBasis> {
    const ids = [...new Set(Object.values(lists).flat())].sort();
    const numbers =
      ids.length > 0 ? await this.bus.request('assent.numeric-ids.assign', { organizationId, kind, ids }, context) : [];
    const numberById = new Map(ids.map((id, index) => [id, numbers[index] as number]));
    const toNumbers = (list: string[]): number[] => list.map((id) => numberById.get(id) as number);
    return {
      optin: { enabled: toNumbers(lists.enabled), disabled: toNumbers(lists.disabled) },
      optout: { enabled: toNumbers(lists.enabled_li), disabled: toNumbers(lists.disabled_li) },
    };
  }
}
