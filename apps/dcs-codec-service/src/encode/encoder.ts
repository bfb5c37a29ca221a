import { Bus } from '@assent/bus';
import {
  type ConsentString,
  type EncodeInput,
  type NumberedKind,
  type RequestContext,
  type RequestOf,
  type UserConsentString,
} from '@assent/contracts';
import { type ChoicesByLegalBasis, asUserStatus, encodeDCS } from '@assent/dcs';
import type { Purpose, Vendors } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { refusingBadInput } from '../refusal';
import { userUuid } from './user-uuid';

type Lists = Required<Vendors>;

/** Purposes in the form that vendors have. One on which no choice was made is in no list. */
function listsOf(purposes: Purpose[]): Lists {
  const idsWith = (field: 'enabled' | 'enabled_li', value: boolean): string[] =>
    purposes.filter((purpose) => purpose[field] === value).map(({ id }) => id);
  return {
    enabled: idsWith('enabled', true),
    disabled: idsWith('enabled', false),
    enabled_li: idsWith('enabled_li', true),
    disabled_li: idsWith('enabled_li', false),
  };
}

@Injectable()
export class Encoder {
  constructor(private readonly bus: Bus) {}

  encode({ version, status, options }: EncodeInput): ConsentString {
    return { consent_string: refusingBadInput(() => encodeDCS(version, asUserStatus(status), options)) };
  }

  async encodeUser(request: RequestOf<'assent.dcs.encode-user'>, context: RequestContext): Promise<UserConsentString> {
    const { organizationId, regulation, version, regulationId } = request;
    const user = await this.bus.request(
      'assent.users.get',
      { organizationId, user: request.user, regulation },
      context,
    );
    const [purposes, vendors] = await Promise.all([
      this.numbered(organizationId, 'purpose', listsOf(user.consents.purposes), context),
      this.numbered(organizationId, 'vendor', user.consents.vendors, context),
    ]);

    const userId = userUuid(organizationId, user.id);
    const status = { userId, created: user.created_at, updated: user.updated_at, regulationId, purposes, vendors };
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
