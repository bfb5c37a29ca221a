import type { RequestContext, WarningCode } from '@assent/contracts';

const warningsByRequest = new WeakMap<RequestContext, Set<WarningCode>>();

/**
 * Notes something that was accepted, but is probably a mistake. Warnings travel back with each reply, through every
 * service that asked under this context, and reach the caller as `Assent-Warning`.
 */
export function warn(context: RequestContext, ...codes: WarningCode[]): void {
  if (codes.length > 0) warningsByRequest.set(context, new Set([...warningsOf(context), ...codes]));
}

export function warningsOf(context: RequestContext): WarningCode[] {
  return [...(warningsByRequest.get(context) ?? [])];
}
