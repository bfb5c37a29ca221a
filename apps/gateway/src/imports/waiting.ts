import type { Import, ImportStatus, UndoPreview } from '@assent/contracts';
import type { Caller } from '../auth/caller';
import { awaitEnd, inSteps } from '../http/patience';

const MAX_NAMED = 1000;

export function whileItIs(status: ImportStatus, caller: Caller, begun: Import): Promise<Import> {
  return awaitEnd(
    caller,
    begun,
    (now) => now.status !== status,
    () => caller.ask('assent.imports.get', { id: begun.id }),
  );
}

export async function rehearseUndo(caller: Caller, id: string, cursor?: string): Promise<UndoPreview> {
  const ask = (from?: string | null): Promise<UndoPreview> =>
    caller.ask('assent.imports.rehearse-undo', { id, cursor: from ?? undefined });
  return inSteps(
    caller,
    await ask(cursor),
    (sum) => sum.cursor === null,
    async (sum) => {
      const step = await ask(sum.cursor);
      return {
        mailable: sum.mailable + step.mailable,
        organization_user_ids: [...sum.organization_user_ids, ...step.organization_user_ids].slice(0, MAX_NAMED),
        lifted: sum.lifted + step.lifted,
        lifted_addresses: [...sum.lifted_addresses, ...step.lifted_addresses].slice(0, MAX_NAMED),
        cursor: step.cursor,
      };
    },
  );
}
