import type { LinkErrorCode, LinkVisit, Organization, RequestContext } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { isPlaceholder } from '@assent/event-schema';
import type { LinkTask } from './task.rules';

export class LinkError extends Error {
  constructor(readonly code: LinkErrorCode) {
    super(code);
  }
}

/** Filled in as a link is read, so that a failure at any step still knows where it may send the person. */
export interface Destination {
  redirectUrl?: string;
  organization?: Organization;
  language?: string;
  brandId?: string;
}

/** A link of either kind that has proved whom it is for. */
export interface VerifiedLink {
  kind: 'digest' | 'pre-authorized';
  organization: Organization;
  organizationUserId: string;
  task: LinkTask;
  confirm: boolean;
  /** A digest link does not say when it was made. */
  issuedAtMs?: number;
  warning?: LinkErrorCode;
  /** Its secret may not read, and its holder can ask about any choice. So it learns nothing without making that choice. */
  isBlind?: boolean;
}

/** One use of a link. `wantsPage` is set only if the page will be shown. */
export interface Visit extends LinkVisit {
  link: VerifiedLink;
  context: RequestContext;
}

/** A choice under such an ID is stored, and does not reach the person who made it. */
export function namesNobody({ organization, organizationUserId: id }: VerifiedLink): boolean {
  return isPlaceholder(id.trim()) || (id !== id.trim() && organization.user_id_matching !== 'email');
}

/** Whether the consents service has declined a write that was marked as `unattended`. */
export function needsButton(error: unknown): boolean {
  return error instanceof AssentError && error.name === 'Conflict' && 'confirm' in error.errors;
}
