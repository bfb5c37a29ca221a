import { Bus, warn } from '@assent/bus';
import type { DeviceEventResult, DeviceRequest, ReplyOf, RequestContext } from '@assent/contracts';
import { AssentError, invalidField } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { Authenticator } from '../device/authenticator';
import { type ChoiceMap, choiceMapOf, valueIn } from '../device/choices.rules';
import { dateChoice } from '../device/clock.rules';
import { selectorOf } from '../device/sender.rules';
import { choiceSlips, senderSlips } from '../device/slips.rules';
import { doubtfulGrants, intendedChoices, precedesItsGrant, withdrawals } from './intent.rules';
import { type DeviceEvent, readEvent } from './read-event.rules';
import { type Ruling, toConsentEvent } from './to-consent-event.rules';

const MAX_EVENTS = 200;

const outcomes = new Counter({
  name: 'assent_device_events_total',
  help: 'Events that devices sent, by outcome',
  labelNames: ['status'],
});

/** Records what devices report. */
@Injectable()
export class DeviceEvents {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly bus: Bus,
  ) {}

  /** An item that is refused fails alone. An outage fails the request, which is safe to send again. */
  async record(request: DeviceRequest, context: RequestContext): Promise<ReplyOf<'assent.devices.record'>> {
    const items: unknown[] = Array.isArray(request.body) ? request.body : [request.body];
    if (items.length > MAX_EVENTS) throw invalidField('body', `may have at most ${MAX_EVENTS} events`);

    const results: DeviceEventResult[] = [];
    // One by one, since arrival settles the order of choices that have the same time.
    for (const item of items) {
      const result = await this.recordOne(item, request, context).catch(asRefusal);
      outcomes.inc({ status: result.status });
      results.push(result);
    }

    // A client that looks only at the HTTP status must not see success when nothing was taken.
    const refusal = results.find((result) => result.status === 'refused');
    const isAnyTaken = results.some(({ status }) => status === 'stored' || status === 'duplicate');
    if (refusal && !isAnyTaken) throw AssentError.fromBody(refusal.error);
    return { results };
  }

  private async recordOne(
    item: unknown,
    { key, receivedAtMs }: DeviceRequest,
    context: RequestContext,
  ): Promise<DeviceEventResult> {
    const event = readEvent(item, key);
    if (!event) return { status: 'ignored' };

    const organizationId = await this.authenticator.authenticate(event.sender, 'write', receivedAtMs, context);
    warn(context, ...senderSlips(event.sender), ...(event.type === 'consent.given' ? choiceSlips(item) : []));
    const ruling = await this.rule(organizationId, event, receivedAtMs, context);
    const input = toConsentEvent(event, ruling);
    if (
      input.id !== undefined &&
      (await this.bus.request('assent.events.exists', { organizationId, id: input.id }, context))
    ) {
      return { status: 'duplicate' };
    }
    await this.bus.request('assent.events.create', { organizationId, event: input }, context);
    return ruling.conflict ? { status: 'stored', conflict: true } : { status: 'stored' };
  }

  /** A choice counts from when it was made. If the device's clock is provably wrong, doubt goes to the refusal. */
  private async rule(
    organizationId: string,
    event: DeviceEvent,
    receivedAtMs: number,
    context: RequestContext,
  ): Promise<Ruling> {
    const { sender, current, previous } = event;
    const choices = intendedChoices(current, previous);
    const { atMs, basis } = dateChoice(event, receivedAtMs);
    const withdrawn = basis === 'claimed' ? withdrawals(choices, previous) : [];
    const asDated = { atMs, choices, overruled: [] };
    if (basis !== 'impossible' && withdrawn.length === 0 && !event.refusalWins) return asDated;

    const storedBefore = async (beforeMs?: number, formerOwner?: boolean): Promise<ChoiceMap> => {
      const request = {
        organizationId,
        user: selectorOf(sender),
        regulation: sender.regulation,
        beforeMs,
        formerOwner,
      };
      return choiceMapOf((await this.bus.request('assent.choices.read', request, context))?.choices);
    };
    const stored = await storedBefore();
    if (event.refusalWins) {
      const differing = choices.filter((choice) => valueIn(stored, choice) === !choice.enabled);
      const overruled = new Set(differing.filter(({ enabled }) => enabled));
      const kept = choices.filter((choice) => !overruled.has(choice));
      return { atMs, choices: kept, overruled: [...overruled], conflict: differing.length > 0 };
    }
    if (basis === 'claimed' && !precedesItsGrant(withdrawn, await storedBefore(atMs), stored)) {
      // A withdrawal under a former ID reaches the renamed user, so it is their grant that it may precede.
      const ofFormerOwner = await storedBefore(undefined, true);
      if (ofFormerOwner.size === 0 || !precedesItsGrant(withdrawn, await storedBefore(atMs, true), ofFormerOwner))
        return asDated;
    }

    const overruled = new Set(doubtfulGrants(choices, previous, stored));
    return {
      atMs: receivedAtMs,
      choices: choices.filter((choice) => !overruled.has(choice)),
      overruled: [...overruled],
    };
  }
}

function asRefusal(error: unknown): DeviceEventResult {
  if (!(error instanceof AssentError) || error.code >= 500) throw error;
  // The ID is derived from the content, so only a copy that arrived at the same moment can have taken it.
  return error.name === 'Conflict' ? { status: 'duplicate' } : { status: 'refused', error: error.toBody() };
}
