import type { LinkErrorCode, Organization } from '@assent/contracts';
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
}
