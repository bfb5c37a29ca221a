import { Bus } from '@assent/bus';
import {
  type DecodedConsentString,
  MAX_PAGE_BYTES,
  type NumberedKind,
  type RequestContext,
  type RequestOf,
} from '@assent/contracts';
import { decodeCookie } from '@assent/dcs';
import { invalidField } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { refusingBadInput } from '../refusal';

const TOO_LARGE = `decodes to more than the limit of ${MAX_PAGE_BYTES / 1024} KB, names included; "assent dcs decode" has no limit`;

@Injectable()
export class Decoder {
  constructor(private readonly bus: Bus) {}

  async decode(
    { organizationId, pasted }: RequestOf<'assent.dcs.decode'>,
    context: RequestContext,
  ): Promise<DecodedConsentString> {
    const decoded = refusingBadInput(() => decodeCookie(pasted));
    // A few characters can stand for 65,535 IDs, so the size is checked before any name is looked up.
    assertFits(decoded);

    const namesOf = async (kind: NumberedKind): Promise<Record<number, string>> => {
      const sections = [decoded.status[`${kind}s_optin`], decoded.status[`${kind}s_optout`]];
      const numbers = [...new Set(sections.flatMap(({ enabled, disabled }) => enabled.concat(disabled)))];
      if (numbers.length === 0) return {};
      const names = await this.bus.request('assent.numeric-ids.names', { organizationId, kind, numbers }, context);
      if (!names) throw invalidField('consent_string', TOO_LARGE);
      return names;
    };
    const [purposes, vendors] = await Promise.all([namesOf('purpose'), namesOf('vendor')]);
    const answer = { ...decoded, names: { purposes, vendors } };
    assertFits(answer);
    return answer;
  }
}

function assertFits(answer: object): void {
  if (jsonBytes(answer) > MAX_PAGE_BYTES) throw invalidField('consent_string', TOO_LARGE);
}
