import { setTimeout as sleep } from 'node:timers/promises';
import type { Import, ImportStatus, UndoPreview } from '@assent/contracts';
import type { Caller } from '../auth/caller';

/** Short of the time after which proxies and clients commonly give up. */
const PATIENCE_MS = 20_000;
const MAX_NAMED = 1000;

/** A small file is done in a moment, and its caller should not have to ask again. */
export async function whileItIs(status: ImportStatus, caller: Caller, begun: Import): Promise<Import> {
  const endMs = Date.now() + PATIENCE_MS;
  let latest = begun;
  for (let pauseMs = 15; latest.status === status && Date.now() < endMs; pauseMs = Math.min(pauseMs * 1.5, 500)) {
    await sleep(pauseMs);
    caller.renewDeadline();
    latest = await caller.ask('assent.imports.get', { id: begun.id });
  }
  return latest;
}

/** Adds up as many steps as there is time for. */
export async function rehearseUndo(caller: Caller, id: string, cursor?: string): Promise<UndoPreview> {
  const endMs = Date.now() + PATIENCE_MS;
  let sum = await caller.ask('assent.imports.rehearse-undo', { id, cursor });
  while (sum.cursor !== null && Date.now() < endMs) {
    caller.renewDeadline();
    const step = await caller.ask('assent.imports.rehearse-undo', { id, cursor: sum.cursor });
    sum = {
      mailable: sum.mailable + step.mailable,
      organization_user_ids: [...sum.organization_user_ids, ...step.organization_user_ids].slice(0, MAX_NAMED),
      lifted: sum.lifted + step.lifted,
      lifted_addresses: [...sum.lifted_addresses, ...step.lifted_addresses].slice(0, MAX_NAMED),
      cursor: step.cursor,
    };
  }
  return sum;
}
