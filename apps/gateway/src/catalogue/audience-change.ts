import type { AudienceChange, PurposeChange } from '@assent/contracts';
import type { FastifyReply } from 'fastify';
import type { Caller } from '../auth/caller';
import { inSteps } from '../http/patience';

/** A real change does not wait long for its figure. */
const BEFORE_CHANGE_MS = 1500;

export async function foresee(caller: Caller, change: PurposeChange, patienceMs?: number): Promise<AudienceChange> {
  const none = { gains: 0, loses: 0, after: 0 as number | null };
  const { after, ...counts } = await inSteps(
    caller,
    none,
    (sum) => sum.after === null,
    async (sum) => {
      const step = await caller.ask('assent.audience.foresee', { ...change, after: sum.after ?? 0 });
      return { gains: sum.gains + step.gains, loses: sum.loses + step.loses, after: step.after };
    },
    patienceMs,
  );
  return { ...counts, is_complete: after === null };
}

/** Makes the change, and warns if it has moved people into or out of the purpose's audience. */
export async function withAudienceWarning<Result>(
  caller: Caller,
  reply: FastifyReply,
  { id, ...change }: Omit<PurposeChange, 'id'> & { id?: string },
  apply: () => Promise<Result>,
): Promise<Result> {
  // What is wrong with the change is for `apply` to say. During an upgrade, no replica may know the question.
  const moved =
    id === undefined ? undefined : await foresee(caller, { id, ...change }, BEFORE_CHANGE_MS).catch(() => undefined);
  caller.renewDeadline();
  const result = await apply();
  if (moved && moved.gains + moved.loses > 0) {
    caller.warn('audience_changed');
    reply.header(
      'assent-audience-change',
      `gains=${moved.gains}, loses=${moved.loses}${moved.is_complete ? '' : ', at-least'}`,
    );
  }
  return result;
}
