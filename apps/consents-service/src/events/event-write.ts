import type { RequestContext } from '@assent/contracts';
import { misspeltInWrite } from '../catalogue/misspelt-purposes';
import { principalOf } from '../principals/rights.rules';
import type { Write } from '../writes/user-writer';
import { NeedsOwnTransaction, SMALL_HISTORY } from '../writes/write-batch';
import { type EventRequest, type Recorded, isAnonymousDevice, lookupOf, recordEvent } from './record-event.rules';

export interface EventWritten extends Omit<Recorded, 'drafts'> {
  /** `false` for a retry. */
  isNew: boolean;
}

/** The write that records an event, for a request or for an import. */
export function eventWrite(given: Omit<EventRequest, 'principal'>, context: RequestContext): Write<EventWritten> {
  const request = Object.assign({}, given, { principal: principalOf(context) });
  const { organizationId, event, disableIntegrations } = request;
  return {
    lookups: [lookupOf(request)],
    eventId: event.id,
    isAnonymous: isAnonymousDevice(request),
    async decide(batch): Promise<EventWritten> {
      const { drafts, json, warnings } = recordEvent(batch.known, request, batch.event(organizationId, event.id));
      if (batch.isShared && (drafts[0]?.absorbed?.user.arrivals ?? 0) > SMALL_HISTORY) throw new NeedsOwnTransaction();
      if (drafts.length > 0) warnings.push(...(await misspeltInWrite(batch, organizationId, event.consents)));
      await batch.add(drafts, { context, disableIntegrations });
      return { json, warnings, isNew: drafts.length > 0 };
    },
  };
}
