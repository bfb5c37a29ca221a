import { type EventOutcome, MAX_BATCH_EVENTS, type WarningCode } from '@assent/contracts';
import { AssentError, type ErrorBody, invalidField } from '@assent/errors';
import { EventBody, slipsIn } from '@assent/event-schema';
import { MAX_BODY_BYTES, assertStorable, isRecord, jsonBytes, parse } from '@assent/validation';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../auth/caller';
import { emptyBody, readUncheckedBody } from '../http/body';
import { inParts } from '../http/long-body';
import { renewDeadline } from '../http/request-context';
import type { RequestFiles } from '../proofs/request-files';
import type { BatchResults, EventResult } from './batch-shapes';
import { mayLearnOwner, withoutOwner } from './withheld';

const failure = (error: ErrorBody): EventResult => ({ status: error.code, error, warnings: [] });

const NOT_TRIED = new AssentError(
  'Unavailable',
  'An earlier event could not be stored just now, so this one was not tried. Send both again.',
);

/** The events of `{"events": [...]}`, of `{"data": [...]}` as a list gives them, or of a bare array. */
export function eventsIn(request: FastifyRequest, caller: Caller): unknown[] {
  // `readBody` would refuse the whole batch for one event's NUL.
  const body = readUncheckedBody(request);
  if (body === undefined) throw emptyBody();
  const { events, data, organization_id, ...others } = isRecord(body) ? body : { events: body };
  caller.assertOrganization(organization_id);
  const list = events ?? data;
  if (!Array.isArray(list)) throw invalidField('events', 'must be an array of events');
  if (list.length > MAX_BATCH_EVENTS) throw invalidField('events', `may have at most ${MAX_BATCH_EVENTS} items`);
  // A `regulation` here would look as if it held for all the events.
  const [stray] = Object.keys(events && data ? { data } : others).filter((name) => !['cursor', 'limit'].includes(name));
  if (stray !== undefined) throw invalidField(stray.slice(0, 64), 'is not a known field (known: events)');
  return list;
}

function readEvent(given: unknown, caller: Caller): EventBody {
  assertStorable(given);
  if (isRecord(given)) caller.assertOrganization(given.organization_id);
  else throw invalidField('event', 'must be an object');
  if (jsonBytes({ ...given, proofs: undefined }) > MAX_BODY_BYTES)
    throw new AssentError('PayloadTooLarge', 'The event exceeds the limit of 256 KB.');
  return parse(EventBody, given);
}

export interface BatchOptions {
  request: FastifyRequest;
  files: RequestFiles;
  maxPayload: number;
  disableIntegrations?: boolean;
}

/**
 * Records the events in order. It stops at the first that fails only for now: if later ones went on, a grant that is
 * sent again could come after the refusal that followed it.
 */
export async function recordBatch(caller: Caller, given: unknown[], options: BatchOptions): Promise<BatchResults> {
  const { request, files, maxPayload, disableIntegrations } = options;
  const data = given.map(() => failure(NOT_TRIED.toBody()));
  const valid: { index: number; event: EventBody; slips: WarningCode[] }[] = [];
  for (const [index, item] of given.entries()) {
    try {
      const event = readEvent(item, caller);
      if (event.proofs ?? event.proofs_id) await files.storeProofsOf(event);
      valid.push({ index, event, slips: slipsIn(EventBody, event) });
    } catch (error) {
      if (!(error instanceof AssentError) || error.name === 'Unavailable') throw error;
      data[index] = failure(error.toBody());
    }
  }

  const parts = inParts(valid, { items: MAX_BATCH_EVENTS, bytes: maxPayload / 2 }, ({ event }) => jsonBytes(event));
  for (const part of parts) {
    // A caller who has given up may since have sent newer choices.
    if (request.raw.socket.destroyed) break;
    renewDeadline(request);
    const outcomes = await caller
      .ask('assent.events.create-many', { events: part.map(({ event }) => event), disableIntegrations })
      .catch((error: AssentError): EventOutcome[] => {
        if (part === parts[0] && error.name !== 'PayloadTooLarge') throw error;
        return part.map(() => ({ error: error.toBody() }));
      });
    part.forEach(({ index, event, slips }, place) => {
      const outcome = outcomes[place] as EventOutcome;
      data[index] =
        'error' in outcome
          ? failure(outcome.error)
          : {
              status: 200,
              event: mayLearnOwner(caller, event) ? outcome.event : withoutOwner(outcome.event),
              warnings: [...new Set([...slips, ...outcome.warnings])],
            };
    });
    if (part.some(({ index }) => data[index]?.status === 503)) break;
  }

  for (const code of new Set(data.flatMap(({ warnings }) => warnings))) caller.warn(code);
  const stored = data.filter(({ event }) => event).length;
  return { stored, failed: data.length - stored, data };
}
